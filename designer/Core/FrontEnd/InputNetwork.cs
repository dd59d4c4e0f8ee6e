using NanoIir.Core.Numerics;
using NanoIir.Core.Specification;

namespace NanoIir.Core.FrontEnd;

/// <summary>The resistors that scale and lift the sensor's voltage, and the buffer after them.</summary>
/// <param name="R1">From the sensor, ohms.</param>
/// <param name="R2">To the supply, ohms.</param>
/// <param name="R3">To ground, ohms.</param>
internal sealed record InputNetwork(double R1, double R2, double R3)
{
    public const double SupplyVolts = 3.3;

    /// <summary>The largest input of either sign. Through the least R1 it drives under 0.7 mA into the clamp.</summary>
    public const double MaxVolts = 30;

    /// <summary>An allowance for the clamp and the op-amp's input.</summary>
    public const double StrayFarads = 10e-12;

    private const double MinSpanVolts = 0.01;

    /// <summary>What the ESP32, S3 and C3 can all convert, less 50 mV at each end for tolerances.</summary>
    public static Interval UsableVolts => new(0.2, 2.4);

    public double Gain => ParallelOhms / R1;

    public double OffsetVolts => SupplyVolts * ParallelOhms / R2;

    /// <summary>The load that the sensor sees.</summary>
    public double InputOhms => R1 + (R2 * R3 / (R2 + R3));

    private double ParallelOhms => 1 / ((1 / R1) + (1 / R2) + (1 / R3));

    /// <summary>Reads <c>MIN:MAX</c> in volts.</summary>
    public static Interval ParseRange(string text)
    {
        const string Key = "input-volts";
        string[] ends = text.Split(':');
        if (ends.Length != 2)
        {
            throw new RefusalException($"{Key} {Quoted(text)} is not a range. Write MIN:MAX, such as 0:5 or -1.5:1.5.", Key);
        }

        var range = new Interval(SpecValue.Number(Key, ends[0], "V"), SpecValue.Number(Key, ends[1], "V"));
        string? fault =
            range.Width <= 0 ? "is empty or reversed. Put the lower voltage first"
            : range.Magnitude > MaxVolts
                ? $"goes beyond ±{Show(MaxVolts)} V, which is all that the input is protected against. Divide or isolate the signal first"
            : range.Width < MinSpanVolts * (1 - 1e-9)
                ? $"spans less than {Show(MinSpanVolts)} V, a few counts, and the front end has no gain. Amplify the signal first"
            : null;
        return fault is null ? range : throw new RefusalException($"{Key} {Quoted(text)} {fault}.", Key);
    }

    /// <summary>
    /// The standard values with the most gain that keep the whole range usable. Some exist for any range within the limit.
    /// </summary>
    public static InputNetwork For(Interval inputVolts)
    {
        double[] shunts = StandardValues.Resistors(1e3, 10e6);
        return (from r1 in StandardValues.Resistors(47e3, 100e3)
                from r2 in shunts
                from r3 in shunts
                let network = new InputNetwork(r1, r2, r3)
                let pin = network.Map(inputVolts)
                where UsableVolts.Contains(pin.Low) && UsableVolts.Contains(pin.High)
                select network).MaxBy(network => network.Gain)!;
    }

    public Interval Map(Interval inputVolts) => new((Gain * inputVolts.Low) + OffsetVolts, (Gain * inputVolts.High) + OffsetVolts);

    /// <summary>The response at the buffer's output, without <see cref="Gain"/>.</summary>
    public Complex At(Complex s) => OpAmp.Follower(s) / (1 + (s * ParallelOhms * StrayFarads));
}
