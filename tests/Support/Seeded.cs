using CsCheck;

namespace NanoIir.Tests;

/// <summary>Property checks that try the same cases on every run. CsCheck's own seed fixes only the first case.</summary>
internal static class Seeded
{
    public static void Check<T>(Gen<T> cases, int count, Action<T> claim)
    {
        var random = new PCG(1, ulong.TryParse(Environment.GetEnvironmentVariable("NANOIIR_TEST_SEED"), out ulong seed) ? seed : 2026);
        for (int i = 0; i < count; i++)
        {
            T sample = cases.Generate(random, null, out _);
            try
            {
                claim(sample);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {i} failed: {CsCheck.Check.Print(sample)}", failure);
            }
        }
    }
}
