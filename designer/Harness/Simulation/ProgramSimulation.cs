using System.Globalization;
using NanoIir.Core.Designs;
using NanoIir.Deployment;
using NanoIir.Deployment.Projects;
using NanoIir.Firmware.Hosted;
using NanoIir.Firmware.Link;
using NanoIir.Firmware.Sampling;
using NanoIir.Harness.Compilation;
using NanoIir.Signals.Files;

namespace NanoIir.Harness.Simulation;

/// <summary>
/// Runs a user's own program on the simulated board. Its console goes to the observer, on any thread.
/// </summary>
internal sealed record ProgramSimulation(Observer Observer)
{
    /// <summary>
    /// The simulated processor is made fast enough for any design: a period has room for so many steps.
    /// </summary>
    private const int StepsPerPeriod = 60 * Protocol.MaxChannels;

    private const double LongestStepMicroseconds = 20;

    /// <summary>A program that is played a recording has so long to begin reading it.</summary>
    private const double LongestStartSeconds = 120;

    /// <summary>What the sensor reads; null for a made-up signal.</summary>
    public SensorSignal? Signal { get; init; }

    /// <summary>The board's seconds after which it stops, if the signal has not ended by then.</summary>
    public double? Seconds { get; init; }

    /// <summary>Whether it waits for this computer's clock, and does not run as fast as it can.</summary>
    public bool KeepsRealTime { get; init; }

    /// <summary>
    /// Runs until the signal, the time or the program ends. Returns the seconds that passed on the board.
    /// </summary>
    /// <exception cref="RefusalException">The program does not compile, or it throws.</exception>
    /// <exception cref="OperationCanceledException">The observer has cancelled it.</exception>
    public double Run(NanoProject project)
    {
        FilterDesign? design = new ProjectFilter(project).DesignPath is { } path ? DesignFile.ReadDesign(path) : null;
        var program = new HostedProgram(project, Observer);
        bool replacesSensor = Signal is not null && program.Sensor == Sensor.Other && program.Samplers.Length > 0;
        Action main = Observer.Tracked("Compiling", () => program.Compile(replacesSensor));
        if (replacesSensor)
        {
            Observer.Note("The signal takes the place of the sampler's own Open and Read.");
        }

        double step = Math.Min(LongestStepMicroseconds, 1e6 / (design?.Spec.SampleRateHz ?? 1) / StepsPerPeriod);
        double limit = Seconds ?? (Signal?.Seconds + LongestStartSeconds) ?? double.PositiveInfinity;
        var clock = new SimulatedClock(step, KeepsRealTime) { StopAt = 1e6 * limit };
        var player = new Player(Signal ?? SensorSignal.MadeUp(design), clock, AsSensorGives(program.Sensor, design));
        var board = new SimulatedBoard(clock)
        {
            ChipName = program.Chip.Word,
            SignalByChannel = player.Read,
            Console = text => Observer.Console(clock.IsStopped ? "" : text.Replace("\r", "")),
        };
        using (Observer.Cancellation.Register(clock.Stop))
        {
            RunToEnd(board, main);
        }

        Observer.Cancellation.ThrowIfCancellationRequested();
        if (clock.IsStopped && clock.Now < clock.StopAt && !player.HasEnded)
        {
            string crash = $"The program gave a pin of the {program.Chip.Name}'s memory another job, which crashes it.";
            throw new RefusalException(crash) { IsMiss = true };
        }

        if (Signal is not null && !player.HasBegun)
        {
            Observer.Warn("The program never read its sensor, so the signal was not played.");
        }

        return clock.Now / 1e6;
    }

    /// <summary>Undoes what the project's Sensor.cs does to turn a reading into the design's input.</summary>
    private static Func<double, double> AsSensorGives(Sensor sensor, FilterDesign? design)
    {
        if (sensor == Sensor.Adc && design is { Spec: { InputIsReal: true, InputSpan: var span } })
        {
            return reading => (reading - span.Low) / span.Width * AdcSource.FullScale;
        }

        double perUnit = sensor == Sensor.Mpu6050 && design is not null ? SensorProject.PerMpuUnit(design.Spec) : 1;
        return reading => reading / perUnit;
    }

    private static void RunToEnd(SimulatedBoard board, Action main)
    {
        // A board writes a decimal point, wherever it is. The program's further threads take this over.
        CultureInfo culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            board.Run(main);
        }
        catch (Exception thrown)
            when (thrown is not (RefusalException or IOException { Source: not HostedProgram.AssemblyName }))
        {
            string where = thrown.TargetSite is { DeclaringType: { } type } site ? $" in {type.Name}.{site.Name}" : "";
            throw new RefusalException(
                $"The program stopped after {Duration(board.Clock.Now / 1e6)} with {thrown.GetType().Name}{where}: "
                + thrown.Message)
            { IsMiss = true };
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    /// <summary>Starts the signal at the program's first read, and turns the power off at its end.</summary>
    private sealed class Player(SensorSignal signal, SimulatedClock clock, Func<double, double> asSensorGives)
    {
        /// <summary>
        /// The ADC's channel numbers are no order, so channels count in the order of their first reads.
        /// </summary>
        private readonly List<int> _channels = [];
        private double _start;

        public bool HasBegun => _channels.Count > 0;

        public bool HasEnded { get; private set; }

        public double Read(int channel, double seconds)
        {
            _start = HasBegun ? _start : seconds;
            if (!_channels.Contains(channel))
            {
                _channels.Add(channel);
            }

            if (seconds - _start > signal.Seconds)
            {
                HasEnded = true;
                clock.Stop();
            }

            return asSensorGives(signal.ReadingAt(_channels.IndexOf(channel), seconds - _start));
        }
    }
}
