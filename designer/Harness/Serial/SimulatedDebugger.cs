using System.Text;
using NanoIir.Deployment.Images;
using NanoIir.Deployment.Wire;

namespace NanoIir.Harness.Serial;

/// <summary>
/// The board's end of nanoFramework's wire protocol, with an ESP32's traps. It sends no CRCs and checks none, it agrees
/// to stop or restart before it has done so, and the app's text comes among its replies. It has no thread of its own.
/// </summary>
internal sealed class SimulatedDebugger
{
    private const uint Stopped = 0x80000000, Succeeded = 1, Denied = 0x10, InterpreterOnlyAndWait = 6;
    private const int LongestText = 127;

    private static readonly TimeSpan Reaction = TimeSpan.FromMilliseconds(150);

    private readonly SimulatedFirmware _firmware;
    private readonly TimeProvider _clock;
    private readonly PacketReader _reader;
    private (long Since, Action Work)? _pending;
    private bool _isWaitingToLoad, _isSuspended, _hasCrashed;
    private byte _namings;

    public SimulatedDebugger(SimulatedFirmware firmware, TimeProvider clock)
    {
        (_firmware, _clock) = (firmware, clock);
        _reader = new(Answer, _ => HasHeardOtherBytes = true) { ChecksCrcs = false };
        Flash = new byte[firmware.Area.Size];
        Array.Fill(Flash, byte.MaxValue);
    }

    /// <summary>The deployment area.</summary>
    public byte[] Flash { get; }

    public int Erasures { get; private set; }

    public Queue<byte> Sent { get; } = [];

    public bool IsAppRunning { get; private set; } = true;

    /// <summary>Whether a host has pinged since the last reset, after which text goes in packets.</summary>
    public bool IsAttached { get; private set; }

    /// <summary>Whether the last bytes that came were no packet.</summary>
    public bool HasHeardOtherBytes { get; private set; }

    public void Receive(ReadOnlySpan<byte> bytes)
    {
        Advance();
        _reader.Add(bytes);
    }

    /// <summary>Does what has become due.</summary>
    public void Advance()
    {
        if (_pending is var (since, work) && _clock.GetElapsedTime(since) >= Reaction)
        {
            _pending = null;
            work();
        }
    }

    public void Print(byte[] text)
    {
        foreach (byte[] part in text.Chunk(LongestText))
        {
            Send(IsAttached ? Announcement(WireCommand.Text, part) : part);
        }
    }

    private static byte[] Announcement(WireCommand command, byte[] payload) =>
        new Packet(command, Packet.WantsNoAnswer | Packet.NoCaching, payload) { HasCrcs = false }.ToBytes();

    private void Send(byte[] bytes) => Array.ForEach(_hasCrashed ? [] : bytes, Sent.Enqueue);

    /// <summary>The interpreter's own messages reach only a debugger.</summary>
    private void Log(string text) => Print(IsAttached ? Encoding.ASCII.GetBytes(text) : []);

    private void Answer(Packet request)
    {
        HasHeardOtherBytes = false;
        byte[]? reply = _hasCrashed ? null : Obey(request.Command, request.Payload);
        uint flags = Packet.Reply | Packet.WantsNoAnswer | (reply is null ? Packet.Refused : Packet.Accepted);
        Send(new Packet(request.Command, flags, reply ?? []) { Answers = request.Sequence, HasCrcs = false }.ToBytes());
    }

    private byte[]? Obey(WireCommand command, byte[] payload)
    {
        const uint FromInterpreter = 0x10000, LargestPacketIs1024 = 0x100;
        uint Number(int place) => Packet.NumberAt(payload, sizeof(uint) * place);
        switch (command, payload)
        {
            case (WireCommand.Ping, _):
                IsAttached = true;
                return Packet.Numbers(FromInterpreter, LargestPacketIs1024);
            case (WireCommand.Target, _):
                return _firmware.TargetReply(leftOver: ++_namings);
            case (WireCommand.Capabilities, [9, _, _, _]):
                return Packet.Numbers((uint)_firmware.Natives.Count);
            case (WireCommand.Capabilities, [8, _, byte first, byte count]):
                return _firmware.NativesReply(first, count);
            case (WireCommand.FlashMap, _):
                return _firmware.MapReply();
            case (WireCommand.ChangeConditions, { Length: 8 }):
                ChangeConditions(set: Number(0), cleared: Number(1));
                return Packet.Numbers(Number(0));
            case (WireCommand.Erase, { Length: 8 }):
                return Packet.Numbers(IsInArea(Number(0), Number(1)) ? Erase() : Denied);
            case (WireCommand.Write, { Length: >= 8 }) when Number(1) == payload.Length - 8:
                return Packet.Numbers(IsInArea(Number(0), Number(1)) ? Write(Number(0), payload.AsSpan(8)) : Denied);
            case (WireCommand.Check, { Length: 8 }) when IsInArea(Number(0), Number(1)):
                // As on an ESP32, the address is not heeded.
                return Packet.Numbers(Crc.Of(Flash.AsSpan(0, (int)Number(1))));
            case (WireCommand.Restart, { Length: 4 }):
                Later(() => Restart(waits: Number(0) == InterpreterOnlyAndWait));
                return [];
            default:
                return null;
        }
    }

    private void Later(Action work) => _pending ??= (_clock.GetTimestamp(), work);

    private bool IsInArea(uint address, uint length) =>
        address >= _firmware.Area.Start && (long)address - _firmware.Area.Start + length <= Flash.Length;

    private void ChangeConditions(uint set, uint cleared)
    {
        if ((set & Stopped) != 0 && IsAppRunning)
        {
            Later(() => (IsAppRunning, _isSuspended) = (false, true));
        }
        else if ((cleared & Stopped) != 0 && _isWaitingToLoad)
        {
            Later(Load);
        }
        else if ((cleared & Stopped) != 0 && _isSuspended)
        {
            (IsAppRunning, _isSuspended) = (true, false);
        }
    }

    /// <summary>
    /// Any erasure clears the whole area. A program that is still running from it takes the board down.
    /// </summary>
    private uint Erase()
    {
        (_hasCrashed, _isSuspended) = (IsAppRunning, false);
        Array.Fill(Flash, byte.MaxValue);
        Erasures++;
        return Succeeded;
    }

    /// <summary>Writing to flash can only clear bits.</summary>
    private uint Write(uint address, ReadOnlySpan<byte> bytes)
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            Flash[address - _firmware.Area.Start + i] &= bytes[i];
        }

        return Succeeded;
    }

    private void Restart(bool waits)
    {
        (IsAppRunning, IsAttached, _isSuspended, _isWaitingToLoad) = (false, false, false, waits);
        Send([.. Packet.BootMarker, .. Announcement(WireCommand.Ping, [])[Packet.BootMarker.Length..]]);
        if (!waits)
        {
            Later(Load);
        }
    }

    private void Load()
    {
        string? fault = _firmware.LoadingFault(Flash);
        Log($"Loading Deployment Assemblies.\r\nResolving.\r\n{fault ?? "Ready.\r\n"}");
        (IsAppRunning, _isWaitingToLoad) = (fault is null, false);
        if (IsAppRunning)
        {
            Log("The simulated board keeps the image, and runs the app around its own DESIGN in its place.\r\n");
        }
        else
        {
            Send(Announcement(WireCommand.ProgramEnded, []));
        }
    }
}
