using System.Runtime.Loader;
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

    private static readonly SKTypeface Regular = Load("/Assets/Inter-Regular.ttf");

    static PlotFont() => Fonts.FontResolvers.Insert(0, new PlotFont());

    public static LabelStyle Apply(LabelStyle label, float size, Color color)
    {
        (label.FontName, label.FontSize, label.ForeColor, label.Bold) = (Family, size, color, false);
        return label;
    }

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        fontName == Family ? Regular : null;

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => fontName == Family ? Regular : null;

    // The font's package holds one archive: an index of paths, offsets and sizes, and then the files.
    // Avalonia's own reader would bring all of Avalonia into the command line.
    private static SKTypeface Load(string path)
    {
        using Stream package = typeof(PlotFont).Assembly.GetManifestResourceStream("fonts.dll")!;
        using var archive = new BinaryReader(
            new AssemblyLoadContext("fonts").LoadFromStream(package).GetManifestResourceStream("!AvaloniaResources")!);
        (int indexLength, _, int count) = (archive.ReadInt32(), archive.ReadInt32(), archive.ReadInt32());
        (_, int offset, int size) = Enumerable.Range(0, count).Select(_ =>
            (Path: archive.ReadString(), archive.ReadInt32(), archive.ReadInt32())).First(entry => entry.Path == path);
        archive.BaseStream.Position = sizeof(int) + indexLength + offset;
        return SKTypeface.FromData(SKData.CreateCopy(archive.ReadBytes(size)));
    }
}
