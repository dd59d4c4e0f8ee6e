using NanoIir.Core.Designs;
using NanoIir.Core.Numerics;

namespace NanoIir.Core.FrontEnd;

/// <summary>
/// The circuit between a sensor and the ADC pin, sized for one design: a divider and clamp, a buffer, and a
/// third-order Butterworth low-pass. Every figure is computed from the standard values that were chosen.
/// </summary>
public sealed class AnalogFrontEnd
{
    // Beyond these, the op-amp is too slow for the filter, or one pole no longer describes it.
    private const double MaxBandwidthHz = OpAmp.GainBandwidthHz / 50, MaxSampleRateHz = OpAmp.GainBandwidthHz / 5;

    private readonly LowPassNetwork _lowPass;

    /// <summary>Sizes the circuit.</summary>
    /// <param name="design">The digital filter that follows it.</param>
    /// <param name="inputVolts">The sensor's range, <c>MIN:MAX</c> in volts; <c>0:3.3</c> if null.</param>
    /// <param name="bandwidth">The highest wanted frequency, such as <c>40</c> or <c>1.5kHz</c>; the top of the design's
    /// passband if null.</param>
    /// <exception cref="RefusalException">A value is malformed, or the circuit cannot serve it.</exception>
    public AnalogFrontEnd(FilterDesign design, string? inputVolts = null, string? bandwidth = null)
    {
        SampleRateHz = design.Spec.SampleRateHz;
        InputVolts = InputNetwork.ParseRange(inputVolts ?? "0:3.3");
        Band = WantedBand.Of(design.Ideal, bandwidth);
        RefuseUnreachable();

        double targetHz = Math.Max(BandwidthHz * LowPassSearch.CutoffRatio, LowPassSearch.MinCutoffHz);
        Input = InputNetwork.For(InputVolts);
        _lowPass = LowPassSearch.For(targetHz, Input);
        CutoffHz = MathNet.Numerics.RootFinding.Bisection
            .FindRoot(hz => GainDb(hz) + Decibels.FromEpsilon(1), targetHz / 2, targetHz * 2, accuracy: 1e-9);
        Parts =
        [
            Part.Resistor("R1", Input.R1, "Input: limits the current into the clamp"),
            Part.Resistor("R2", Input.R2, "Pull-up: lifts the signal"),
            Part.Resistor("R3", Input.R3, "Pull-down: scales the signal"),
            Part.Resistor("R4", _lowPass.R4, "Sallen-Key: first resistor"),
            Part.Resistor("R5", _lowPass.R5, "Sallen-Key: second resistor"),
            Part.Resistor("R6", _lowPass.R6, "Third pole with C3"),
            Part.Capacitor("C1", _lowPass.C1, "Sallen-Key: feedback"),
            Part.Capacitor("C2", _lowPass.C2, "Sallen-Key: to ground"),
            Part.Capacitor("C3", _lowPass.C3, "At the pin: supplies the ADC's sampling charge"),
            Part.Capacitor("C4", 100e-9, "Decouples the op-amp's supply"),
        ];
        Response = [Point("Passband edge", BandwidthHz), Point("fs/2", SampleRateHz / 2),
            Point("Lowest alias into the passband", LowestAliasHz), Point("fs", SampleRateHz)];
        Notes = [.. FrontEndNotes.On(this)];
        Netlist = SpiceNetlist.Write(this, design.Spec.Name);
    }

    /// <summary>The resistors (E24) and capacitors (E6), named as on the schematic.</summary>
    public IReadOnlyList<Part> Parts { get; }

    /// <summary>Where the gain is 3 dB below its value at DC.</summary>
    public double CutoffHz { get; }

    /// <summary>The highest wanted frequency, where the loss is about 0.1 dB.</summary>
    public double BandwidthHz => Band.EdgeHz;

    /// <summary>Volts at the pin for each volt at the sensor; below 1.</summary>
    public double Gain => Input.Gain;

    /// <summary>The pin's voltage when the sensor gives 0 V.</summary>
    public double OffsetVolts => Input.OffsetVolts;

    /// <summary>The pin's voltages over the sensor's range.</summary>
    public Interval PinVolts => Input.Map(InputVolts);

    /// <summary>The gain at the passband edge, at fs/2, at the lowest frequency that aliases into the passband, and at fs.</summary>
    public IReadOnlyList<ResponsePoint> Response { get; }

    /// <summary>
    /// The loss, in positive dB, at fs − <see cref="BandwidthHz"/>. All else that aliases into the wanted band loses more.
    /// </summary>
    public double AliasAttenuationDb => -GainDb(LowestAliasHz);

    /// <summary>Assumptions and warnings.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>A netlist for <c>ngspice -b</c> that prints the pin's range and the gain at each point of <see cref="Response"/>.</summary>
    public string Netlist { get; }

    internal double SampleRateHz { get; }

    internal double LowestAliasHz => SampleRateHz - BandwidthHz;

    internal Interval InputVolts { get; }

    internal InputNetwork Input { get; }

    internal WantedBand Band { get; }

    /// <summary>The gain from the sensor to the pin, in dB relative to DC.</summary>
    public double GainDb(double frequencyHz) => Decibels.FromGain(Magnitude(frequencyHz) / Magnitude(0));

    private double Magnitude(double frequencyHz)
    {
        var s = new Complex(0, 2 * Math.PI * frequencyHz);
        return (Input.At(s) * _lowPass.At(s)).Magnitude;
    }

    private ResponsePoint Point(string what, double frequencyHz) => new(what, frequencyHz, GainDb(frequencyHz));

    private void RefuseUnreachable()
    {
        const double MinSampleRateHz = 2 * LowPassSearch.MinCutoffHz;
        if (SampleRateHz > MaxSampleRateHz)
        {
            throw new RefusalException(
                $"fs {Hz(SampleRateHz)} is too fast for the front end's {Show(OpAmp.GainBandwidthHz / 1e6)} MHz op-amp. "
                + $"Lower fs to {Hz(MaxSampleRateHz)} or less.",
                "fs");
        }

        if (SampleRateHz < MinSampleRateHz)
        {
            throw new RefusalException(
                $"fs {Hz(SampleRateHz)} is too slow for the front end: "
                + $"practical parts cannot put the cutoff below {Hz(LowPassSearch.MinCutoffHz)}. "
                + $"Raise fs to {Hz(MinSampleRateHz)} or more, and keep only the filtered samples that you need.",
                "fs");
        }

        if (BandwidthHz > MaxBandwidthHz)
        {
            throw new RefusalException(
                $"A bandwidth of {Hz(BandwidthHz)} is too wide for the front end's {Show(OpAmp.GainBandwidthHz / 1e6)} MHz op-amp. "
                + $"Give --bandwidth {Show(MaxBandwidthHz)} or less.", "bandwidth");
        }
    }
}
