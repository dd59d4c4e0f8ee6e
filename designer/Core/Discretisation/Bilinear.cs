using NanoIir.Core.Numerics;

namespace NanoIir.Core.Discretisation;

/// <summary>s = 2(z − 1)/(z + 1), with time in samples.</summary>
internal static class Bilinear
{
    /// <summary>The analog frequency that lands on a digital one.</summary>
    public static double Prewarp(double omega) => 2 * Math.Tan(omega / 2);

    // s − r = (2 − r)(z − (2 + r)/(2 − r))/(z + 1). A zero at s = 2 goes to infinity and leaves −4/(z + 1).
    public static Zpk Apply(Zpk analog)
    {
        static Complex Map(Complex root) => (2 + root) / (2 - root);
        static Complex Factor(Complex root) => root == 2 ? -4 : 2 - root;
        int negativeFactors = analog.Zeros.Count(zero => zero.Imaginary == 0 && Factor(zero).Real < 0);
        return new(
            [.. analog.Zeros.Where(zero => zero != 2).Select(Map), .. Enumerable.Repeat(-Complex.One, analog.Excess)],
            [.. analog.Poles.Select(Map)],
            analog.LogGain + Zpk.LogProduct(analog.Zeros.Select(Factor)) - Zpk.LogProduct(analog.Poles.Select(Factor)),
            negativeFactors % 2 == 0 ? analog.Sign : -analog.Sign);
    }
}
