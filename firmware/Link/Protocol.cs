#nullable enable
namespace NanoIir.Firmware.Link
{
    /// <summary>
    /// The messages between a host and a board. The host sends one request and waits; the board's reply has the
    /// request's type plus <see cref="Reply"/>, and its sequence number. Numbers are big-endian; "text" is eight
    /// ASCII bytes, padded with zeros.
    /// </summary>
    public static class Protocol
    {
        /// <summary>Raised only for a change that an older host could not follow. Replies may grow at their end.</summary>
        public const int Version = 1;

        /// <summary>Reply: version (1), flags (1), the highest rate in Hz (4), then a <see cref="FilterInfo"/>.</summary>
        public const byte Identify = 1;

        /// <summary>Request: 1 to start or 0 to stop (1). The board then sends <see cref="Samples"/> frames.</summary>
        public const byte Stream = 2;

        /// <summary>Request: an input (4) to settle the test filter on, or nothing for the zero state.</summary>
        public const byte Reset = 3;

        /// <summary>
        /// Request: up to <see cref="SamplesPerBlock"/> inputs (4 each). Reply: the test filter's outputs, as the bits of
        /// doubles (8 each).
        /// </summary>
        public const byte Filter = 4;

        /// <summary>Request: an offset (2), then table entries (8 each). Offset 0 starts a new table.</summary>
        public const byte LoadTable = 5;

        /// <summary>
        /// Request: the table's length (2) and a <see cref="FilterInfo"/>, to run the loaded table; or nothing, to go back
        /// to the built-in filter.
        /// </summary>
        public const byte UseTable = 6;

        /// <summary>
        /// Request: 1 to clear them after reading, or 0 (1). Reply: samples taken, late, missed and clipped, and bad frames
        /// (8 each).
        /// </summary>
        public const byte Counters = 7;

        /// <summary>
        /// Unasked: the first sample's number (4), then for each sample its raw counts (2) and its output (4) with <see
        /// cref="FilterInfo.StreamFractionBits"/>.
        /// </summary>
        public const byte Samples = 0x40;

        /// <summary>The reply to a request that is unknown or malformed.</summary>
        public const byte Refused = 0x7F;

        public const byte Reply = 0x80;

        /// <summary>Flags in the reply to <see cref="Identify"/>.</summary>
        public const int SelfTestPassed = 1, RunsTrial = 2, IsSimulated = 4;

        public const int SamplesPerBlock = Frame.MaxPayload / 8;

        /// <summary>Enough for 64 fixed-point sections.</summary>
        public const int MaxTableLength = 515;
    }
}
