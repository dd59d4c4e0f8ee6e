#nullable enable
using System.IO.Ports;
using NanoIir.Firmware.Link;

namespace NanoIir.Firmware.App
{
    /// <summary>
    /// Receives the host's requests and sends the replies. A request that comes twice, because its reply was lost,
    /// gets the same reply again and is not carried out again.
    /// </summary>
    internal sealed class HostLink
    {
        private readonly SerialPort? _port;
        private readonly FrameParser _parser = new FrameParser();
        private readonly Frame _request = new Frame(), _reply = new Frame();
        private readonly Commands _commands;
        private long _lastChecksum = -1;

        public HostLink(SerialPort? port, BoardState state)
        {
            _port = port;
            _commands = new Commands(state, _parser);
        }

        /// <summary>Answers whatever has arrived, without waiting for more.</summary>
        public void Poll()
        {
            // Read waits for every byte that it is asked for, so it is asked only for those that are there.
            int waiting = _port == null ? 0 : _port.BytesToRead;
            if (waiting == 0)
            {
                return;
            }

            _parser.Added(_port!.Read(_parser.Buffer, _parser.Count, waiting < _parser.Room ? waiting : _parser.Room));
            while (_parser.Next(_request))
            {
                // With TX wired to RX, the board hears its own frames. Answering those would never end.
                if (_request.Type >= Protocol.Samples)
                {
                    continue;
                }

                if (_request.StoredChecksum != _lastChecksum || _request.Sequence != _reply.Sequence || _request.Type == Protocol.Identify)
                {
                    _lastChecksum = _request.StoredChecksum;
                    _reply.Rewind();
                    bool done = _commands.CarryOut(_request, _reply);
                    _reply.Seal(done ? (byte)(_request.Type + Protocol.Reply) : Protocol.Refused, _request.Sequence);
                }

                Send(_reply.Bytes, _reply.Length);
            }
        }

        public void Send(byte[] bytes, int count) => _port?.Write(bytes, 0, count);
    }
}
