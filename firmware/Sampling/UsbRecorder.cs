#nullable enable
using System;
using System.Collections;
using nanoFramework.Hardware.Esp32;
using NanoIir.Firmware.Link;

namespace NanoIir.Firmware.Sampling
{
    /// <summary>Filters one sample of a test signal. The output is in the input's unit.</summary>
    public delegate double TestStep(double input);

    /// <summary>Makes a new filter, started as this signal asks.</summary>
    public delegate TestStep TestStart(TestSignal signal);

    /// <summary>
    /// Prints every sample on the console, for <c>nanoiir capture --usb</c>. Each frame allocates two strings. The host
    /// cannot ask for anything, so what it needs to know is printed between the frames, over and over.
    /// </summary>
    public sealed class UsbRecorder : Recorder
    {
        /// <summary>How many lines that are not samples are printed each second, at most.</summary>
        public const int NoticesPerSecond = 10;

        /// <summary>In Base64, with its mark and line ending, such a frame fits the UART's 128-byte FIFO.</summary>
        private const int LongestFrame = 93;

        private const int ResultsPerFrame = 5;

        // The interpreter allocates a string each time it meets a literal.
        private readonly string _mark = Protocol.LineMark.ToString();
        private readonly Frame _frame = new Frame();

        /// <summary>The lines that are repeated in turn: the announcement, the tally, and any others.</summary>
        private readonly ArrayList _notices = new ArrayList { null, null };
        private BoardInfo? _board;
        private Counters? _counters;
        private long _tallied = -1, _nextAt;
        private int _next;

        /// <summary>For your own program. The host learns the rate and the channels, and nothing of the filter.</summary>
        public UsbRecorder() : base(null, LongestFrame, Protocol.MaxChannels)
        {
        }

        /// <summary>For a program that can describe its filter. This tells a listening host at once that the board has started.</summary>
        public UsbRecorder(BoardInfo board) : base(board.Filter, LongestFrame, Protocol.MaxChannels)
        {
            _board = board;
            Print(Announcement(Protocol.AtBoot));
        }

        /// <summary>Prints a sealed frame now, and again in its turn.</summary>
        public void Repeat(Frame frame)
        {
            string line = Encode(frame);
            _notices.Add(line);
            Print(line);
        }

        /// <summary>Runs every test signal through a filter, and repeats the results for a host to judge.</summary>
        public void RepeatTestResults(FilterInfo filter, TestStart start)
        {
            var results = new Frame();
            results.Rewind();
            for (int number = 0; number < TestSignal.Count; number++)
            {
                var signal = new TestSignal(number, filter);
                TestStep step = start(signal);
                long digest = Frame.Seed;
                double output = 0;
                for (int n = 0; n < TestSignal.Length; n++)
                {
                    output = step(signal.Next());
                    digest = TestSignal.Digest(digest, output);
                }

                results.Put(number, 1);
                results.Put(digest, 4);
                results.Put(BitConverter.DoubleToInt64Bits(output), 8);
                if ((number + 1) % ResultsPerFrame == 0 || number + 1 == TestSignal.Count)
                {
                    results.Seal(Protocol.TestResults, 0);
                    Repeat(results);
                    results.Rewind();
                }
            }
        }

        /// <summary>How many lines of samples are printed each second.</summary>
        public double LinesPerSecond(Source source, double sampleRateHz) =>
            sampleRateHz / SamplesPerFrame(source.Channels, source.GivesAdcCounts, sampleRateHz);

        internal override void Begin(int channels, bool givesAdcCounts, double sampleRateHz, Counters counters)
        {
            base.Begin(channels, givesAdcCounts, sampleRateHz, counters);
            if (_board == null)
            {
                _board = new BoardInfo(new FilterInfo("", "", sampleRateHz, 0, 0, 0, 0), channels);
                Print(Announcement(Protocol.AtBoot));
            }

            _notices[0] ??= Announcement(Protocol.AtBoot + 1);
            _counters = counters;
        }

        /// <summary>Prints the next notice, if one is due and no frame is in its way.</summary>
        internal void Idle(double spareMicroseconds)
        {
            if (!IsBetweenFrames(spareMicroseconds))
            {
                return;
            }

            long now = (long)HighResTimer.GetCurrent();
            if (now < _nextAt)
            {
                return;
            }

            _nextAt = now + 1_000_000 / NoticesPerSecond;
            if (_next == 1)
            {
                UpdateTally(_counters!);
            }

            Print((string)_notices[_next]!);
            _next = (_next + 1) % _notices.Count;
        }

        protected override void Send(byte[] frame, int length) => Print(Convert.ToBase64String(frame, 0, length));

        private static string Encode(Frame frame) => Convert.ToBase64String(frame.Bytes, 0, frame.Length);

        private void Print(string base64)
        {
            Console.Write(_mark);
            Console.WriteLine(base64);
        }

        private string Announcement(byte sequence)
        {
            _frame.Rewind();
            _board!.Write(_frame);
            _frame.Seal(Protocol.Announcement, sequence);
            return Encode(_frame);
        }

        /// <summary>This is done between samples, so it goes a word at a time where Frame.Put would go by the byte.</summary>
        private void UpdateTally(Counters counters)
        {
            long total = counters.LateCount + counters.MissedCount + counters.ClippedCount + counters.FailedCount + counters.RestartsCount;
            if (total == _tallied)
            {
                return;
            }

            _tallied = total;
            long checksum = Frame.Seed;
            checksum = PutCount(0, counters.LateCount, checksum);
            checksum = PutCount(1, counters.MissedCount, checksum);
            checksum = PutCount(2, counters.ClippedCount, checksum);
            checksum = PutCount(3, counters.FailedCount, checksum);
            checksum = PutCount(4, counters.RestartsCount, checksum);
            _frame.Seal(Protocol.Tally, 0, Frame.HeaderLength + 4 * 5, checksum);
            _notices[1] = Encode(_frame);
        }

        private long PutCount(int place, long count, long checksum)
        {
            _frame.PutWord(Frame.HeaderLength + 4 * place, (int)count);
            return ((checksum << 32) + (count & 0xFFFFFFFFL)) % Frame.Modulus;
        }
    }
}
