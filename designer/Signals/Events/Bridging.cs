namespace NanoIir.Signals.Events;

internal static class Bridging
{
    /// <summary>
    /// The samples, where the last that counts stands in for any that does not. It is the same array if all count.
    /// </summary>
    public static double[] Of(double[] samples, Predicate<double> counts)
    {
        double last = Array.Find(samples, counts);
        return Array.TrueForAll(samples, counts)
            ? samples
            : Array.ConvertAll(samples, value => counts(value) ? last = value : last);
    }
}
