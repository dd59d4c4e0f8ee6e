using NanoIir.Core.Designs;
using NanoIir.Signals.Benefits;
using ScottPlot;
using SkiaSharp;

namespace NanoIir.Reports.Plots;

/// <summary>Before and after as one picture: for each channel the waveform, then close-ups and the spectrum, then the figures.</summary>
internal static class BenefitPicture
{
    /// <summary>More channels would make a picture too tall to open.</summary>
    public const int MostChannels = 8;

    private const int Width = 1200, WaveformHeight = 340, DetailHeight = 300, LineHeight = 24, Margin = 20;

    /// <summary>Where the table's columns start.</summary>
    private static readonly int[] Columns = [70, 330, 500, 670];

    public static byte[] Png(IReadOnlyList<(string Name, Benefit Benefit)> channels, IdealFilter filter)
    {
        static int HeightOf(Benefit benefit) =>
            WaveformHeight + DetailHeight + (LineHeight * (benefit.Rows.Count + benefit.Verdict.Count + 1)) + (2 * Margin);
        channels = [.. channels.Take(MostChannels)];
        using var surface = SKSurface.Create(new SKImageInfo(Width, channels.Sum(channel => HeightOf(channel.Benefit))));
        surface.Canvas.Clear(Theme.Light.Background.ToSKColor());
        int top = 0;
        foreach ((string name, Benefit benefit) in channels)
        {
            Paste(surface.Canvas, name, new(0, top, Width, top + WaveformHeight), plot =>
                BenefitPlots.Waveform(plot, Theme.Light, benefit, BenefitPlots.Whole));
            DrawDetails(surface.Canvas, benefit, filter, top + WaveformHeight);
            DrawFigures(surface.Canvas, benefit, top + WaveformHeight + DetailHeight + Margin);
            top += HeightOf(benefit);
        }

        using SKImage image = surface.Snapshot();
        using SKData png = image.Encode(SKEncodedImageFormat.Png, 100);
        return png.ToArray();
    }

    private static void DrawDetails(SKCanvas canvas, Benefit benefit, IdealFilter filter, int top)
    {
        // The waveform above has named the curves.
        void DrawCloseUp(Plot plot, Scene scene)
        {
            BenefitPlots.Waveform(plot, Theme.Light, benefit, scene);
            plot.GetPlottables().OfType<IHasLegendText>().ToList().ForEach(drawn => drawn.LegendText = "");
        }

        (string Caption, Action<Plot> Draw)[] details =
        [
            .. BenefitPlots.CloseUps(benefit).Select(scene => (scene.Caption, (Action<Plot>)(plot => DrawCloseUp(plot, scene)))),
            ("Spectrum", plot => BenefitPlots.Spectrum(plot, Theme.Light, benefit, filter)),
        ];
        int width = Width / details.Length;
        foreach ((int index, (string caption, Action<Plot> draw)) in details.Index())
        {
            Paste(canvas, caption, new(index * width, top, (index + 1) * width, top + DetailHeight), draw);
        }
    }

    private static void Paste(SKCanvas canvas, string title, SKRectI place, Action<Plot> draw)
    {
        using var plot = new Plot();
        draw(plot);
        plot.Title(title);
        using var part = SKSurface.Create(new SKImageInfo(place.Width, place.Height));
        plot.Render(part);
        canvas.DrawSurface(part, place.Left, place.Top);
    }

    private static void DrawFigures(SKCanvas canvas, Benefit benefit, int top)
    {
        using var paint = Paint.NewDisposablePaint();
        Color[] headingColours = [Theme.Light.Text, Theme.Light.Analog, Theme.Light.Digital, Theme.Light.Other];
        void Write(string text, int column, float line, Color color) => Theme.Light
            .Write(new LabelStyle { Alignment = Alignment.UpperLeft }, color, larger: 2)
            .Render(canvas, new Pixel(Columns[column], top + (line * LineHeight)), paint, text);
        foreach ((int line, IReadOnlyList<string> cells) in benefit.Rows.Prepend(benefit.Headings).Index())
        {
            foreach ((int column, string cell) in cells.Index())
            {
                Write(cell, column, line, line == 0 ? headingColours[column] : Theme.Light.Text);
            }
        }

        foreach ((int index, string sentence) in benefit.Verdict.Index())
        {
            Write(sentence, 0, benefit.Rows.Count + 1.4f + index, Theme.Light.Text);
        }
    }
}
