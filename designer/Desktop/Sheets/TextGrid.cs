using Avalonia;
using Avalonia.Controls;
using NanoIir.Reports;

namespace NanoIir.Desktop.Sheets;

/// <summary>One of the tables that the terminal and the report show.</summary>
internal sealed class TextGrid : Decorator
{
    public static readonly StyledProperty<TextTable?> TableProperty = AvaloniaProperty.Register<TextGrid, TextTable?>(nameof(Table));

    public TextTable? Table
    {
        get => GetValue(TableProperty);
        set => SetValue(TableProperty, value);
    }

    protected override void OnPropertyChanged(AvaloniaPropertyChangedEventArgs change)
    {
        base.OnPropertyChanged(change);
        if (change.Property == TableProperty)
        {
            Child = Table is null ? null : Build(Table);
        }
    }

    private static Grid Build(TextTable table)
    {
        var grid = new Grid { ColumnSpacing = 22, RowSpacing = 3 };
        grid.ColumnDefinitions.AddRange(table.Headings.Select(_ => new ColumnDefinition(GridLength.Auto)));
        foreach ((int row, IReadOnlyList<string> cells) in table.Rows.Prepend(table.Headings).Index())
        {
            grid.RowDefinitions.Add(new(GridLength.Auto));
            grid.Children.AddRange(cells.Select((text, column) => new SelectableTextBlock
            {
                Text = text,
                IsTabStop = false,
                Classes = { "small", row == 0 ? "muted" : cells[^1] == "FAIL" ? "bad" : "cell" },
                [Grid.RowProperty] = row,
                [Grid.ColumnProperty] = column,
            }));
        }

        return grid;
    }
}
