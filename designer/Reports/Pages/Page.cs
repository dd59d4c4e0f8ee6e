using System.Net;
using System.Text;
using NanoIir.Core.Derivation;
using NanoIir.Reports.Drawings;
using NanoIir.Reports.Plots;
using ScottPlot;

namespace NanoIir.Reports.Pages;

/// <summary>
/// One HTML file that needs nothing else. Every method takes plain text and escapes it, so a user's words can never become
/// markup.
/// </summary>
internal sealed class Page(string title)
{
    private const int PlotWidth = 520, PlotHeight = 390;

    /// <summary>The most characters in a cell that must not wrap, and the most columns that fit a phone side by side.</summary>
    private const int ShortCell = 18, NarrowTable = 3;

    private readonly StringBuilder _body = new($"<h1>{Escape(title)}</h1>\n");
    private readonly List<string> _sections = [];
    private int _plots;
    private int? _contentsAt;

    public void Heading(string text, int level = 2)
    {
        _sections.AddRange(level == 2 ? [text] : []);
        string id = level == 2 ? $" id=\"part{_sections.Count}\"" : "";
        Add($"<h{level}{id}>{Escape(text)}</h{level}>");
    }

    /// <summary>Puts a list of the page's main headings here, those that come later included.</summary>
    public void Contents() => _contentsAt = _body.Length;

    /// <summary>A heading whose one line is folded away.</summary>
    public void Folded(string heading, string text) => Add($"<details><summary>{Escape(heading)}</summary><p>{Escape(text)}</p></details>");

    public void Drawings(IEnumerable<Diagram> drawings) =>
        Add($"<div class=\"drawings\">{string.Concat(drawings.Select(drawing => drawing.ToSvg()))}</div>");

    /// <param name="text">The paragraph.</param>
    /// <param name="style">good, bad or warning, for a coloured box.</param>
    public void Paragraph(string text, string? style = null) => Add($"<p{(style is null ? "" : $" class=\"{style}\"")}>{Escape(text)}</p>");

    public void Code(string text) => Add($"<pre>{Escape(text)}</pre>");

    public void Formula(Formula formula) => Add($"<div class=\"formula\">{string.Concat(formula.ToMathMl())}</div>");

    public void Facts(IEnumerable<(string Caption, string Value)> facts) =>
        Add($"<dl>{string.Concat(facts.Select(fact => $"<dt>{Escape(fact.Caption)}</dt><dd>{Escape(fact.Value)}</dd>"))}</dl>");

    public void Table(TextTable table)
    {
        // On a phone a wide table is shown row by row, and each cell then needs its heading beside it.
        string Cell(string text, int column) =>
            $"<td{(text.Length <= ShortCell ? " class=\"figure\"" : "")} data-heading=\"{Escape(table.Headings[column])}\">{Escape(text)}</td>";
        string Row(string[] row)
        {
            string style = row[^1] switch { "FAIL" => " class=\"failed\"", "inconclusive" => " class=\"open\"", _ => "" };
            return $"<tr{style}>{string.Concat(row.Select(Cell))}</tr>\n";
        }

        string headings = string.Concat(table.Headings.Select(text => $"<th>{Escape(text)}</th>"));
        Add($"<table{(table.Headings.Count > NarrowTable ? " class=\"wide\"" : "")}><thead><tr>{headings}</tr></thead>\n"
            + $"{string.Concat(table.Rows.Select(Row))}</table>");
    }

    public void Plots(params IEnumerable<(string Caption, Action<Plot> Draw)> plots) =>
        Add($"<div class=\"plots\">{string.Concat(plots.Select(plot => $"<figure><figcaption>{Escape(plot.Caption)}</figcaption>{Svg(plot.Caption, plot.Draw)}</figure>\n"))}</div>");

    public override string ToString()
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("page.css")!);
        string links = string.Concat(_sections.Select((text, i) => $"<li><a href=\"#part{i + 1}\">{Escape(text)}</a></li>"));
        string body =
            _contentsAt is { } at ? _body.ToString().Insert(at, $"<nav aria-label=\"Contents\"><ul>{links}</ul></nav>\n") : _body.ToString();
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="generator" content="NanoIir">
            <title>{Escape(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            {body}</body>
            </html>

            """;
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private void Add(string html) => _body.Append(html).Append('\n');

    private string Svg(string caption, Action<Plot> draw)
    {
        using var plot = new Plot();
        draw(plot);
        return Picture.Svg(plot, PlotWidth, PlotHeight, caption, $"p{++_plots}_");
    }
}
