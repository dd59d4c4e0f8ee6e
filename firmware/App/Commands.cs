#nullable enable
using System;
using NanoIir.Firmware.Dsp;
using NanoIir.Firmware.Link;
using Filter = NanoIir.Generated.SensorFilter;

namespace NanoIir.Firmware.App
{
    /// <summary>
    /// Carries out the requests of <see cref="Protocol"/>. Injected samples go through a filter instance of their own,
    /// so a test never disturbs the live one.
    /// </summary>
    internal sealed class Commands
    {
#if SIMULATED_BOARD
        private const int Hardware = Protocol.IsSimulated;
#else
        private const int Hardware = 0;
#endif

        private readonly BoardState _state;
        private readonly FrameParser _parser;
        private Filter _filter = new Filter();
        private ICascade? _trial;
        private long[]? _table;
        private int _loaded;

        public Commands(BoardState state, FrameParser parser)
        {
            _state = state;
            _parser = parser;
        }

        /// <summary>Writes the reply's payload; false if the request is unknown or malformed.</summary>
        public bool CarryOut(Frame request, Frame reply)
        {
            int length = request.PayloadLength;
            switch (request.Type)
            {
                case Protocol.Identify:
                    reply.Put(Protocol.Version, 1);
                    reply.Put(
                        (_state.SelfTestPassed ? Protocol.SelfTestPassed : 0) | (_trial != null ? Protocol.RunsTrial : 0) | Hardware, 1);
                    reply.Put(_state.HighestRateHz, 4);
                    _state.Info.Write(reply);
                    return true;

                case Protocol.Stream when length == 1:
                    _state.Streaming = request.Take(1) != 0;
                    return true;

                case Protocol.Reset when length == 0:
                    _filter = new Filter();
                    _trial = _state.NewTrial();
                    return true;

                case Protocol.Reset when length == 4:
                    int level = (int)request.Take(4);
                    _filter.Reset(level);
                    _trial?.Settle(level);
                    return true;

                case Protocol.Filter when length % 4 == 0 && length <= 4 * Protocol.SamplesPerBlock:
                    while (request.Remaining > 0)
                    {
                        int input = (int)request.Take(4);
                        reply.Put(BitConverter.DoubleToInt64Bits(_trial == null ? _filter.Process(input) : _trial.Filter(input)), 8);
                    }

                    return true;

                case Protocol.LoadTable when length % 8 == 2:
                    return Load(request);

                case Protocol.UseTable when length == 0:
                    Use(BoardState.BuiltIn(), null, null);
                    return true;

                case Protocol.UseTable when length == 2 + FilterInfo.WireLength:
                    return request.Take(2) == _loaded && StartTrial(FilterInfo.Read(request));

                case Protocol.Counters when length == 1:
                    Count(reply, clear: request.Take(1) != 0);
                    return true;

                default:
                    return false;
            }
        }

        private bool Load(Frame request)
        {
            int offset = (int)request.Take(2);
            if ((offset != 0 && offset != _loaded) || offset + request.Remaining / 8 > Protocol.MaxTableLength)
            {
                return false;
            }

            _table ??= new long[Protocol.MaxTableLength];
            for (_loaded = offset; request.Remaining > 0; _loaded++)
            {
                _table[_loaded] = request.Take(8);
            }

            return true;
        }

        private bool StartTrial(FilterInfo info)
        {
            // Comparisons with NaN go wrong on this interpreter, so it is tested for by name.
            if (_table == null || double.IsNaN(info.SampleRateHz) || info.SampleRateHz < 1e-9 || info.SampleRateHz > 1e12)
            {
                return false;
            }

            try
            {
                long[] table = new long[_loaded];
                Array.Copy(_table, table, _loaded);
                ICascade trial = Cascades.Create(info.Format, table);

                // A pole at DC divides by zero, which throws here. Better now than in the sampling loop.
                trial.Settle(0);
                Use(info, table, trial);
                return true;
            }
            catch (Exception)
            {
                return false;
            }
        }

        private void Use(FilterInfo info, long[]? table, ICascade? trial)
        {
            _state.Info = info;
            _state.TrialTable = table;
            _state.Streaming = false;
            _trial = trial;
        }

        private void Count(Frame reply, bool clear)
        {
            reply.Put(_state.Taken, 8);
            reply.Put(_state.Late, 8);
            reply.Put(_state.Missed, 8);
            reply.Put(_state.Clipped, 8);
            reply.Put(_parser.BadFrames, 8);
            if (clear)
            {
                _state.Taken = _state.Late = _state.Missed = _state.Clipped = _parser.BadFrames = 0;
            }
        }
    }
}
