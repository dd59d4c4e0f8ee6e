// The peer: the usual way to write a cascade, an array of objects with a call to each.
internal sealed class Biquad
{
    private readonly float _b0, _b1, _b2, _a1, _a2;
    private float _s1, _s2;

    public Biquad(float b0, float b1, float b2, float a1, float a2)
    {
        _b0 = b0;
        _b1 = b1;
        _b2 = b2;
        _a1 = a1;
        _a2 = a2;
    }

    public float Process(float x)
    {
        float y = _b0 * x + _s1;
        _s1 = _b1 * x - _a1 * y + _s2;
        _s2 = _b2 * x - _a2 * y;
        return y;
    }
}

internal sealed class Biquads
{
    private readonly Biquad[] _sections;

    public Biquads(Biquad[] sections) => _sections = sections;

    public float Process(float x)
    {
        for (int k = 0; k < _sections.Length; k++)
        {
            x = _sections[k].Process(x);
        }

        return x;
    }
}
