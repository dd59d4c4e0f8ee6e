using ScottPlot;
using SkiaSharp;

namespace NanoIir.Reports.Plots;

/// <summary>
/// The typeface of every plot. It travels with the program, so that plots are the same on every machine, even one with no
/// fonts.
/// </summary>
internal sealed class PlotFont : IFontResolver
{
    private const string Family = "Inter";

    private static readonly SKTypeface Regular =
        SKTypeface.FromStream(typeof(PlotFont).Assembly.GetManifestResourceStream("Inter-Regular.ttf"));

    static PlotFont() => Fonts.FontResolvers.Insert(0, new PlotFont());

    public static LabelStyle Apply(LabelStyle label, float size, Color color)
    {
        (label.FontName, label.FontSize, label.ForeColor, label.Bold) = (Family, size, color, false);
        return label;
    }

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        fontName == Family ? Regular : null;

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => fontName == Family ? Regular : null;
}
