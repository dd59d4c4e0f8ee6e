#nullable enable
namespace NanoIir.Firmware.Link
{
    /// <summary>
    /// What a board says of itself. On the wire: the protocol's version (1), flags (1), the highest rate in Hz (4), a
    /// <see cref="FilterInfo"/> with its extension, the number of channels (1), and the identity of the whole chain (text).
    /// </summary>
    public sealed class BoardInfo
    {
#if SIMULATED_BOARD
        private const int Hardware = Protocol.IsSimulated;
#else
        private const int Hardware = 0;
#endif

        public BoardInfo(FilterInfo filter, int channels)
        {
            Filter = filter;
            Channels = channels;
        }

        /// <summary>The filter in use.</summary>
        public FilterInfo Filter { get; set; }

        public int Channels { get; }

        /// <summary>The generated class's <c>ChainIdentity</c>, which covers its calibration. It is not sent during a trial.</summary>
        public string ChainIdentity { get; set; } = "";

        public bool SelfTestFailed { get; set; }

        public bool RunsTrial { get; set; }

        public int HighestRateHz { get; set; } = int.MaxValue;

        /// <summary>Reads what follows the number of channels: empty if the frame ends there, as that of older firmware does.</summary>
        public static string ReadChainIdentity(Frame frame) => frame.Remaining >= FilterInfo.TextLength ? FilterInfo.ReadText(frame) : "";

        public void Write(Frame frame)
        {
            frame.Put(Protocol.Version, 1);
            frame.Put((SelfTestFailed ? 0 : Protocol.SelfTestPassed) | (RunsTrial ? Protocol.RunsTrial : 0) | Hardware, 1);
            frame.Put(HighestRateHz, 4);
            Filter.Write(frame);
            Filter.WriteExtension(frame);
            frame.Put(Channels, 1);
            FilterInfo.WriteText(frame, RunsTrial ? "" : ChainIdentity);
        }
    }
}
