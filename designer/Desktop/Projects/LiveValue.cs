using NanoIir.Core.Chain.Blocks;
using NanoIir.Core.Specification;
using NanoIir.Desktop.Plotting;
using NanoIir.Harness.Serial;
using NanoIir.Reports.Plots;
using NanoIir.Signals.Benefits;
using ScottPlot;

namespace NanoIir.Desktop.Projects;

/// <summary>The value that a running program prints, in its unit, with its stable mark and its recent past.</summary>
internal sealed partial class LiveValue : ObservableObject
{
    private PrintedValue[] _values = [];
    private long _count;
    private bool _marksStable;

    /// <summary>
    /// What is taken off each channel. A board's console goes one way, so the window keeps the tare itself.
    /// </summary>
    private double[] _tare = [];

    public bool CanTare { get; private set; }

    public bool IsTared => _tare is not [];

    public bool HasValues => _values is not [];

    public string Text => _values switch
    {
        [] => "",
        [.., { Values: [] }] => "no value",
        [.., var newest] => IsTared ? Worded(newest) : newest.Text,
    };

    /// <summary>Null where the design has no such mark.</summary>
    public string? Mark =>
        _marksStable && _values is [.., { Values: not [] } newest] ? (newest.IsStable ? "Stable" : "Moving") : null;

    public bool IsStable => _values is [.., { IsStable: true }];

    public Figure? Figure { get; private set; }

    /// <param name="spec">The program's design, if it is known.</param>
    public void Begin(FilterSpec? spec)
    {
        _marksStable = spec?.Chain.Marks.Any(mark => mark.Property == StepFollower.IsStable) is true;
        CanTare = spec?.Document.Whole[Core.Chain.Blocks.Tare.Key] is { } flag
            && SpecValue.Flag(Core.Chain.Blocks.Tare.Key, flag);
        _tare = [];
        Show([], 0);
    }

    /// <param name="values">The newest values.</param>
    /// <param name="count">How many there have been.</param>
    public void Show(PrintedValue[] values, long count)
    {
        (_values, _count) = (values, count);
        Figure = Array.FindLast(values, value => value.Values is not []) is { } newest ? Past(newest) : null;
        OnPropertyChanged("");
    }

    [RelayCommand]
    private void Tare()
    {
        _tare = _values is [.., { Values: not [] } newest] ? newest.Values : _tare;
        Show(_values, _count);
    }

    [RelayCommand]
    private void ClearTare()
    {
        _tare = [];
        Show(_values, _count);
    }

    private double Net(PrintedValue printed, int channel) =>
        channel < printed.Values.Length ? printed.Values[channel] - _tare.ElementAtOrDefault(channel) : double.NaN;

    /// <summary>With as many decimals as the program prints.</summary>
    private string Worded(PrintedValue printed)
    {
        int decimals = printed.Text.SkipWhile(letter => letter != '.').Skip(1).TakeWhile(char.IsAsciiDigit).Count();
        IEnumerable<string> numbers = printed.Values.Select((_, channel) =>
            Net(printed, channel).ToString($"F{decimals}", System.Globalization.CultureInfo.InvariantCulture));
        return $"{string.Join(", ", numbers)} {printed.Unit}".TrimEnd();
    }

    private Figure Past(PrintedValue newest)
    {
        const int LeastWidth = 50;
        double[][] channels =
            [.. newest.Values.Select((_, channel) => Array.ConvertAll(_values, value => Net(value, channel)))];
        bool[] isStable = Array.ConvertAll(_values, value => _marksStable && value.IsStable);
        var marks = new SampleMarks(new bool[isStable.Length], isStable, null);
        string title = _count > _values.Length
            ? $"The last {_values.Length} values that it printed"
            : "The values that it printed";
        return new(title, Draw, newest.Unit) { IsSignal = true };

        void Draw(Plot plot, Theme theme)
        {
            theme.Begin(plot, "Values printed", newest.Unit is "" ? "Value" : $"Value ({newest.Unit})");
            Color[] colors = [theme.Digital, theme.Analog, theme.Rounded, theme.Other];
            foreach ((int index, double[] channel) in channels.Index())
            {
                string name = channels.Length > 1 ? $"Channel {index + 1}" : "Value";
                MarkedSignal.Curve(plot, name, channel, 0, 1, colors[index % colors.Length], 2.2f);
            }

            double[] drawn = [.. channels.SelectMany(channel => channel).Where(double.IsFinite)];
            RecordingPlots.Frame(plot, 0, Math.Max(LeastWidth, isStable.Length - 1), drawn.Min(), drawn.Max());
            MarkedSignal.Marks(plot, theme, marks, channels[0], System.Range.All, 1);
        }
    }
}
