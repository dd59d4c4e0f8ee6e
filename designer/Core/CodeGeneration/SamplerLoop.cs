using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Kernels;
using static NanoIir.Core.CodeGeneration.KernelPrinter;

namespace NanoIir.Core.CodeGeneration;

/// <summary>
/// Prints a generated sampler's TakeSamples: one straight loop, with the channels unrolled and their state in locals.
/// A channel's names end in an underscore and its number, which no name in a kernel does.
/// </summary>
/// <param name="sampled">The kernel.</param>
/// <param name="shape">The sampler.</param>
/// <param name="sendsCounts">Whether frames carry counts, and not doubles.</param>
internal sealed class SamplerLoop(SampledKernel sampled, SamplerShape shape, bool sendsCounts)
{
    /// <summary>A method may have 255 locals on the interpreter. Any further states stay in their fields.</summary>
    private const int MostStatesInLocals = 120, MostConstantsInLocals = 40;

    /// <summary>A channel's bytes in a frame.</summary>
    private const int CountsLength = 6, RealLength = 16;

    private static readonly CSharpPrinter Plain = new();

    private readonly Kernel _kernel = sampled.Kernel;
    private readonly int[] _channels = [.. Enumerable.Range(1, shape.Channels)];

    private readonly State[] _inLocals =
        [.. sampled.Published.Union(sampled.Kernel.OwnStates).Take(MostStatesInLocals / shape.Channels)];

    private readonly Expression[] _slowConstants =
        [.. CSharpMethods.SlowConstants(sampled.Kernel).Take(MostConstantsInLocals)];

    public IEnumerable<string> Lines()
    {
        string[] loop = [.. Each(Filtering), "", .. Publishing(), "", .. Waiting(), "", .. Reading()];
        string[] body =
        [
            .. Each(Loading),
            .. _slowConstants.Select(constant => $"long {CSharpMethods.LocalFor(constant)} = {Plain.Text(constant)};"),
            .. Locals(),
            "",
            "// Leaving a try block is slow, so one holds the whole loop. A flag tells a read's fault from another.",
            "bool isReading = false;",
            .. Braced("try", Braced("while (true)", loop)),
            .. Braced("catch (System.Exception failure)", ["if (!isReading) throw;", "Fail(failure);"]),
            "",
            .. Each(Storing),
            "if (isReading) Report(position, checksum);",
            "return !isReading;",
        ];
        return Braced("protected override bool TakeSamples()", Braced("unchecked", body));
    }

    private static string Offset(int bytes) => bytes == 0 ? "position" : $"position + {bytes}";

    private IEnumerable<string> Each(Func<int, IEnumerable<string>> lines) => _channels.SelectMany(lines);

    private string Joined(string separator, Func<int, string> text) => string.Join(separator, _channels.Select(text));

    private CSharpPrinter Printer(int channel)
    {
        Dictionary<Expression, string> renamed = CSharpMethods.InputAlias(_kernel);
        foreach (State state in _kernel.States)
        {
            renamed[state] = _inLocals.Contains(state) ? $"{state.Name}_{channel}" : $"filter_{channel}._{state.Name}";
        }

        foreach (Expression constant in _slowConstants)
        {
            renamed[constant] = CSharpMethods.LocalFor(constant);
        }

        return new(renamed);
    }

    private string[] Loading(int channel) =>
    [
        $"var filter_{channel} = ({SampledKernel.ClassName})Filters[{channel - 1}];",
        $"{shape.ReadingType} raw_{channel} = ({shape.ReadingType})Fresh[{channel - 1}], good_{channel} = "
            + $"raw_{channel};",
        .. CSharpMethods.StateRows(_inLocals, 3, state => $"{state.Name}_{channel} = filter_{channel}._{state.Name}"),
        "",
    ];

    private string[] Storing(int channel) =>
    [
        .. _inLocals.Except(sampled.Published).Select(state => Stored(state, channel)),
        $"Raw[{channel - 1}] = good_{channel};",
    ];

    private static string Stored(State state, int channel) =>
        $"filter_{channel}._{state.Name} = {state.Name}_{channel};";

    private string[] Locals()
    {
        string limits = shape.ReadsAdcCounts
            ? "int lowest = Whole(Lowest), highest = Whole(Highest);"
            : "double lowest = Lowest, highest = Highest;";
        string[] forCounts =
        [
            $"double toStream = bytes == null ? 0 : Pacer.Recorder.ToStream * "
            + $"{Plain.Number(NumberType.Double, sampled.Scale)};",
            "long sixBytes = Frame.SixBytes, modulus = Frame.Modulus, lowWord = 0xFFFFFFFFL;",
        ];
        return
        [
            limits,
            "double dueAt = Pacer.NextDue, period = Pacer.Period, lateness = Pacer.Lateness;",
            "int position = Position, sampleLength = SampleLength, pauseAt = Pause;",
            "long checksum = Checksum;",
            "byte[] bytes = Pacer.Recorder?.Bytes;",
            .. sendsCounts ? forCounts : [],
        ];
    }

    private IEnumerable<string> Filtering(int channel)
    {
        CSharpPrinter printer = Printer(channel);
        string input = sampled.Input($"(good_{channel} = raw_{channel})", shape.ReadsAdcCounts);
        string[] lines =
        [
            $"{printer.TypeName(_kernel.SampleType)} input = {input};",
            .. printer.Lines(_kernel.Step),
            "",
            .. Braced("if (bytes != null)", Recording(channel, printer)),
        ];
        return Braced($"// Channel {channel}.", lines);
    }

    private string[] Recording(int channel, CSharpPrinter printer)
    {
        string raw = $"raw_{channel}";
        if (!sendsCounts)
        {
            string place = Offset(RealLength * (channel - 1)), output = printer.Text(sampled.Scaled(_kernel.Output));
            return [$"checksum = Recorder.PutReals(bytes, {place}, {raw}, {output}, checksum);"];
        }

        string[] parts = [$"({raw} >> 8)", raw, "(sent >> 24)", "(sent >> 16)", "(sent >> 8)", "sent"];
        return
        [
            $"int sent = (int)(({printer.Text(_kernel.Output)}) * toStream);",
            .. parts.Select((part, k) => $"bytes[{Offset((CountsLength * (channel - 1)) + k)}] = (byte){part};"),
            $"checksum = (checksum * sixBytes + ((long){raw} << 32) + (sent & lowWord)) % modulus;",
        ];
    }

    private List<string> Publishing()
    {
        string Of(string property, int channel) => Printer(channel).Text(sampled.Property(property));
        List<string> lines =
        [
            "// For other threads, which work the value out from these when they want it.",
            "Stamp = Changing;",
            .. Each(channel => sampled.Published.Select(state => Stored(state, channel))),
            "Stamp = dueAt += period;",
        ];
        if (sampled.Has(Reporter.IsDue))
        {
            lines.Add($"if ({Joined(" || ", channel => $"({Of(Reporter.IsDue, channel)})")}) MarkDue();");
        }

        lines.Add($"OnSample({Joined(", ", channel => Of(Guard.Value, channel))});");
        return lines;
    }

    private static string[] Waiting() =>
    [
        .. Braced(
            "if ((position += sampleLength) == pauseAt)",
            ["if (!Report(position, checksum)) break;", "position = Position;", "checksum = Checksum;",
                "pauseAt = Pause;"]),
        "",
        "double overdue = (long)global::nanoFramework.Hardware.Esp32.HighResTimer.GetCurrent() - dueAt;",
        .. Braced(
            "if (overdue < 0 || overdue > lateness)",
            ["if (!Await(position, checksum)) break;", "dueAt = Pacer.NextDue;"]),
    ];

    private string[] Reading() =>
    [
        "isReading = true;",
        shape.Channels == 1 ? "raw_1 = Read();" : $"Read({Joined(", ", channel => $"out raw_{channel}")});",
        .. Braced(
            $"if ({Joined(" || ", channel => $"!(raw_{channel} <= highest) || raw_{channel} < lowest")})",
            [.. _channels.Select(channel => $"Fresh[{channel - 1}] = raw_{channel};"), "if (!Judge()) break;"]),
        "",
        "isReading = false;",
    ];
}
