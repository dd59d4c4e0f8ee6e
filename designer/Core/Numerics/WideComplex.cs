using System.Globalization;

namespace NanoIir.Core.Numerics;

/// <summary>
/// A complex number (Re + j·Im)·2^Exponent on <see cref="BigInteger"/>, kept to so many bits. Impulse invariance
/// cancels hundreds of digits; one exponent for both parts keeps that work within an interactive budget.
/// A result has the precision of its wider operand.
/// </summary>
internal readonly struct WideComplex
{
    private readonly BigInteger _re, _im;
    private readonly int _exponent, _bits;

    private WideComplex(BigInteger re, BigInteger im, int exponent, int bits)
    {
        int excess = Length(re, im) - bits;
        (_re, _im, _exponent, _bits) = excess > 0
            ? (Truncate(re, excess), Truncate(im, excess), exponent + excess, bits)
            : (re, im, exponent, bits);
    }

    public bool IsZero => _re.IsZero && _im.IsZero;

    /// <summary>log2 of the magnitude, to within a bit or two.</summary>
    public int Log2 => Length(_re, _im) + _exponent;

    public WideComplex Real => new(_re, 0, _exponent, _bits);

    public WideComplex Conjugate => new(_re, -_im, _exponent, _bits);

    /// <summary>The exact value of a double-precision number.</summary>
    public static WideComplex From(Complex value, int bits)
    {
        static (BigInteger Mantissa, int Exponent) Split(double x) => x == 0
            ? (0, 0)
            : ((long)Math.ScaleB(x, 52 - Math.ILogB(x)), Math.ILogB(x) - 52);
        var (re, im) = (Split(value.Real), Split(value.Imaginary));
        return new WideComplex(re.Mantissa, 0, re.Exponent, bits) + new WideComplex(0, im.Mantissa, im.Exponent, bits);
    }

    public static WideComplex From(BigInteger value, int bits) => new(value, 0, 0, bits);

    /// <summary>The decimal number that the user typed, so that s² + 0.2s + 0.01 has a true double root.</summary>
    public static WideComplex FromDecimal(double value, int bits)
    {
        string[] parts = Exact(value).Split('E');
        int point = parts[0].IndexOf('.');
        int power = (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0)
            - (point < 0 ? 0 : parts[0].Length - point - 1);
        WideComplex digits = From(BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture), bits);
        WideComplex scale = From(BigInteger.Pow(10, Math.Abs(power)), bits);
        return power < 0 ? digits / scale : digits * scale;
    }

    public static WideComplex operator -(WideComplex a) => new(-a._re, -a._im, a._exponent, a._bits);

    public static WideComplex operator +(WideComplex a, WideComplex b)
    {
        int bits = Math.Max(a._bits, b._bits);
        if (a.IsZero || b.IsZero)
        {
            WideComplex other = a.IsZero ? b : a;
            return new(other._re, other._im, other._exponent, bits);
        }

        int exponent = Math.Max(Math.Min(a._exponent, b._exponent), Math.Max(a.Log2, b.Log2) - bits - 8);
        int shiftA = a._exponent - exponent, shiftB = b._exponent - exponent;
        return new(Shift(a._re, shiftA) + Shift(b._re, shiftB), Shift(a._im, shiftA) + Shift(b._im, shiftB), exponent, bits);
    }

    public static WideComplex operator -(WideComplex a, WideComplex b) => a + -b;

    public static WideComplex operator *(WideComplex a, WideComplex b) =>
        new((a._re * b._re) - (a._im * b._im), (a._re * b._im) + (a._im * b._re), a._exponent + b._exponent, Math.Max(a._bits, b._bits));

    public static WideComplex operator /(WideComplex a, WideComplex b)
    {
        WideComplex top = a * b.Conjugate;
        BigInteger bottom = (b._re * b._re) + (b._im * b._im);
        int lift = top._bits + (int)bottom.GetBitLength() - Length(top._re, top._im) + 2;
        return new((top._re << lift) / bottom, (top._im << lift) / bottom, top._exponent - lift - (2 * b._exponent), top._bits);
    }

    /// <summary>This number times 2^power.</summary>
    public WideComplex Scaled(int power) => new(_re, _im, _exponent + power, _bits);

    /// <summary>e^z: the Taylor series of z/2^k, squared k times.</summary>
    public WideComplex Exp()
    {
        int halvings = Math.Max(0, Log2 + (int)Math.Sqrt(_bits));
        WideComplex small = Scaled(-halvings), term = From(BigInteger.One, _bits + halvings), sum = term;
        for (int n = 1; !term.IsZero && term.Log2 > -_bits - halvings; n++)
        {
            term = term * small / From(new BigInteger(n), _bits);
            sum += term;
        }

        for (int i = 0; i < halvings; i++)
        {
            sum *= sum;
        }

        return sum;
    }

    public Complex ToComplex()
    {
        static double Part(BigInteger part, int exponent)
        {
            int drop = Math.Max(0, (int)part.GetBitLength() - 62);
            return Math.ScaleB((long)Truncate(part, drop), exponent + drop);
        }

        return new(Part(_re, _exponent), Part(_im, _exponent));
    }

    private static int Length(BigInteger re, BigInteger im) => (int)Math.Max(re.GetBitLength(), im.GetBitLength());

    private static BigInteger Shift(BigInteger value, int left) => left >= 0 ? value << left : Truncate(value, -left);

    // Towards zero, so that conjugates stay conjugates and a vanishing part becomes exactly zero.
    private static BigInteger Truncate(BigInteger value, int bits) => value.Sign < 0 ? -(-value >> bits) : value >> bits;
}
