using System.Text;
using Avalonia;
using Avalonia.Automation;
using Avalonia.Controls;
using Avalonia.Interactivity;
using NanoIir.Desktop.Shell;
using NanoIir.Reports.Plots;
using ScottPlot;

namespace NanoIir.Desktop.Plotting;

/// <summary>A plot under a line that has its caption, or the values at the cursor, and its buttons.</summary>
internal sealed partial class PlotPane : UserControl
{
    public static readonly StyledProperty<Figure?> FigureProperty = AvaloniaProperty.Register<PlotPane, Figure?>(nameof(Figure));

    private const int FileWidth = 900, FileHeight = 560;

    public PlotPane()
    {
        InitializeComponent();
        Surface.ReadoutChanged += text => (Values.Text, Caption.IsVisible) = (text, text.Length == 0);
    }

    public Figure? Figure
    {
        get => GetValue(FigureProperty);
        set => SetValue(FigureProperty, value);
    }

    protected override void OnPropertyChanged(AvaloniaPropertyChangedEventArgs change)
    {
        base.OnPropertyChanged(change);
        if (change.Property == FigureProperty)
        {
            (Caption.Text, Surface.Figure, Frame.IsVisible) = (Figure?.Title, Figure, Figure is not null);
            AutomationProperties.SetName(Surface, Figure?.Title);
        }
    }

    private void Fit(object? sender, RoutedEventArgs e) => Surface.Fit();

    private async void SavePng(object? sender, RoutedEventArgs e) =>
        await Save("png", (plot, _) => Picture.Png(plot, FileWidth, FileHeight));

    private async void SaveSvg(object? sender, RoutedEventArgs e) =>
        await Save("svg", (plot, title) => Encoding.UTF8.GetBytes(Picture.Svg(plot, FileWidth, FileHeight, title)));

    // The file is drawn afresh, for paper: light, at the same zoom, and without grips or cursor.
    private async Task Save(string extension, Func<Plot, string, byte[]> encode)
    {
        if (Figure is not { } figure)
        {
            return;
        }

        AxisLimits? zoom = Surface.Zoom;
        string name = string.Join('-', figure.Title.Split(':', ',')[0].ToLowerInvariant().Split(' '));
        await MainWindow.Around(this).Exporter
            .Save(new($"{extension.ToUpperInvariant()} picture", extension), $"{name}.{extension}", file =>
        {
            using var plot = new Plot();
            figure.Draw(plot, Reports.Plots.Theme.Light);
            plot.Title(figure.Title);
            plot.Axes.SetLimits(zoom ?? plot.Axes.GetLimits());
            file.Write(encode(plot, figure.Title));
        });
    }
}
