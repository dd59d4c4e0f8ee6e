namespace NanoIir.Signals.Recordings;

/// <summary>Some rows of a recording, with what a filter has made of them.</summary>
/// <param name="First">The first channel, with the times.</param>
/// <param name="Inputs">Each channel's values.</param>
internal sealed record Block(Sample[] First, double[][] Inputs)
{
    public int Length => First.Length;

    /// <summary>Each channel, filtered.</summary>
    public double[][] Outputs { get; init; } = [];

    /// <summary>Each output after calibration and tare; none if the design has neither.</summary>
    public double[][] Values { get; init; } = [];

    /// <summary>For each channel, the design's marks in their order.</summary>
    public double[][][] Marks { get; init; } = [];

    /// <summary>The next rows; null at the end.</summary>
    /// <param name="recording">The recording.</param>
    /// <param name="mostRows">How many to read.</param>
    /// <param name="keepsMissing">Whether a missing reading is NaN. Otherwise the value before stands in for
    /// it.</param>
    public static Block? Read(Recording recording, int mostRows, bool keepsMissing = false)
    {
        var first = new Sample[mostRows];
        double[][] inputs = [.. recording.Channels.Select(_ => new double[mostRows])];
        int length = keepsMissing ? recording.Read(first, inputs[1..]) : recording.ReadHeld(first, inputs[1..]);
        for (int i = 0; i < length; i++)
        {
            inputs[0][i] = first[i].Value;
        }

        if (length == mostRows)
        {
            return new(first, inputs);
        }

        return length == 0 ? null : new(first[..length], Array.ConvertAll(inputs, input => input[..length]));
    }
}
