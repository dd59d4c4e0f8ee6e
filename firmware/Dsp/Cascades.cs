#nullable enable
using System;

namespace NanoIir.Firmware.Dsp
{
    /// <summary>Makes the cascade for a table from the designer.</summary>
    public static class Cascades
    {
        /// <param name="format">"float", "double", "fixed32" or "fixed64".</param>
        /// <param name="table">The entries, as each cascade describes them.</param>
        public static ICascade Create(string format, long[] table) => format switch
        {
            "float" => new FloatCascade(table),
            "double" => new DoubleCascade(table),
            "fixed32" or "fixed64" => new FixedCascade(table),
            _ => throw new ArgumentException("Unknown format."),
        };
    }
}
