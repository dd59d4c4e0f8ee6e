using NanoIir.Core.Designs;
using NanoIir.Deployment.Projects;
using NanoIir.Harness.Compilation;
using NanoIir.Harness.Filtering;
using NanoIir.Harness.Simulation;
using NanoIir.Signals;
using NanoIir.Signals.Files;
using NanoIir.Signals.Recordings;

namespace NanoIir.Cli.Commands;

/// <summary>The options with which run takes the simulated board in place of a real one.</summary>
internal sealed class SimulationOptions
{
    /// <summary>
    /// A recording is in other units if more than this share of it is outside the design's input range.
    /// </summary>
    private const double MostOutside = 0.25;

    private readonly Option<bool> _simulate;
    private readonly Option<string> _signal;
    private readonly RecordingOptions _reading;
    private readonly MappingOptions _mapping;

    public SimulationOptions(Job job)
    {
        _simulate =
            job.Switch("simulate", "Run the program on the simulated board, with no port and no device packages");
        int first = job.Options.Count;
        _signal = job.Value(
            "signal", "RECORDING", "What its sensor reads, faster than real time [default: two levels in turn]");
        (_reading, _mapping) = (new(job), new(job));
        Dependent = [.. job.Options.Skip(first)];
    }

    /// <summary>The options that need --simulate. All but the first are about the recording.</summary>
    public Option[] Dependent { get; }

    public bool IsAsked(ParseResult given) => given.GetValue(_simulate);

    public int Run(NanoProject project, TimeSpan? duration, ParseResult given, Terminal terminal)
    {
        FilterDesign? design = new ProjectFilter(project).DesignPath is { } path ? DesignFile.ReadDesign(path) : null;
        SensorSignal? signal = null;
        if (given.GetValue(_signal) is { } name)
        {
            bool hasChannels = new HostedProgram(project, new()).Samplers.Any(sampler => sampler.Channels > 1);
            signal = Signal(name, design, hasChannels ? "all" : null, given, terminal);
        }

        var simulation = new ProgramSimulation(SocketOptions.Watch(terminal))
        {
            Signal = signal,
            Seconds = duration?.TotalSeconds,
            KeepsRealTime = duration is null && signal?.Seconds is null,
        };
        terminal.Note(simulation.KeepsRealTime ? ["The simulated board keeps real time. Ctrl+C stops it."] : []);
        return SocketOptions.UntilInterrupted(() =>
            terminal.Note($"That was {Duration(simulation.Run(project))} on the simulated board."));
    }

    private SensorSignal Signal(
        string name, FilterDesign? design, string? usualColumn, ParseResult given, Terminal terminal)
    {
        if (!Path.Exists(name) && TestSignals.BuiltIn.TryGetValue(name, out var builtIn))
        {
            return new((_, seconds) => builtIn(seconds, design?.Spec.SampleRateHz ?? 1));
        }

        using Recording recording = _reading.Open(name, given, usualColumn);
        double[][] columns = recording.ReadReadings(terminal.Interrupted);
        if (_mapping.Read(given) is CountsMapping mapping)
        {
            columns = Array.ConvertAll(columns, column => Array.ConvertAll(column, mapping.ToCounts));
        }

        double rateHz = recording.SampleRateHz ?? design?.Spec.SampleRateHz
            ?? throw new RefusalException($"{recording.Name} gives no sample rate. Add --fs.", "fs");
        terminal.Note([.. recording.Choices, .. recording.Findings]);
        terminal.Note(
            $"Playing {Counted(columns[0].Length, "sample")} of {Counted(columns.Length, "column")} at {Hz(rateHz)}.");
        if (design?.Spec.SampleRateHz is { } designedHz && RecordingFit.IsAnotherRate(rateHz, designedHz))
        {
            terminal.Warn(
                $"The program samples at {Hz(designedHz)}, so it will repeat or skip readings of this recording.");
        }

        if (design is { Spec: var spec }
            && columns[0].Count(x => double.IsFinite(x) && !spec.InputSpan.Contains(x))
                > MostOutside * columns[0].Length)
        {
            terminal.Warn(
                $"Much of the recording is outside the design's input range, {spec.InputRange} {spec.InputUnit}. "
                + "--counts-per-unit and --counts-offset convert it.");
        }

        return SensorSignal.Of(columns, rateHz);
    }
}
