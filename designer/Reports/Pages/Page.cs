using System.Net;
using System.Text;
using NanoIir.Core.Derivation;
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

    private readonly StringBuilder _body = new($"<h1>{Escape(title)}</h1>\n");
    private int _plots;

    public void Heading(string text, int level = 2) => Add($"<h{level}>{Escape(text)}</h{level}>");

    /// <param name="text">The paragraph.</param>
    /// <param name="style">good, bad or warning, for a coloured box.</param>
    public void Paragraph(string text, string? style = null) => Add($"<p{(style is null ? "" : $" class=\"{style}\"")}>{Escape(text)}</p>");

    public void Code(string text) => Add($"<pre>{Escape(text)}</pre>");

    public void Formula(Formula formula) => Add($"<div class=\"formula\">{string.Concat(formula.ToMathMl())}</div>");

    public void Facts(IEnumerable<(string Caption, string Value)> facts) =>
        Add($"<dl>{string.Concat(facts.Select(fact => $"<dt>{Escape(fact.Caption)}</dt><dd>{Escape(fact.Value)}</dd>"))}</dl>");

    public void Table(TextTable table)
    {
        static string Cell(string text) => $"<td{(text.Length <= 18 ? " class=\"figure\"" : "")}>{Escape(text)}</td>";
        static string Row(string[] row) => $"<tr{(row[^1] == "FAIL" ? " class=\"failed\"" : "")}>{string.Concat(row.Select(Cell))}</tr>\n";
        Add($"<div class=\"scroll\"><table><thead><tr>{string.Concat(table.Headings.Select(text => $"<th>{Escape(text)}</th>"))}</tr></thead>\n"
            + $"{string.Concat(table.Rows.Select(Row))}</table></div>");
    }

    public void Plots(params IEnumerable<(string Caption, Action<Plot> Draw)> plots) =>
        Add($"<div class=\"plots\">{string.Concat(plots.Select(plot => $"<figure><figcaption>{Escape(plot.Caption)}</figcaption>{Svg(plot.Caption, plot.Draw)}</figure>\n"))}</div>");

    public override string ToString()
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("page.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            {_body}</body>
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
