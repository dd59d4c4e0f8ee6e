namespace NanoIir.Core.Specification;

/// <summary>Tables of numbers can be pasted in many forms, and are stored in one.</summary>
internal static class ValueShapes
{
    /// <summary>The value's numbers, row by row; null if the key holds no table, or the text is not one.</summary>
    public static List<double[]>? Rows(this SpecKey key, string value)
    {
        try
        {
            return key.Shape switch
            {
                ValueShape.Points => Calibration.Rows(value),
                ValueShape.Sections => PrintedNumbers.Sections(key.Name, value),
                ValueShape.Coefficients => [PrintedNumbers.Polynomial(key.Name, value)],
                _ => null,
            };
        }
        catch (RefusalException)
        {
            // An unfinished SPEC can still be saved. Designing it reports the fault.
            return null;
        }
    }

    /// <summary>The value as one argument of the command line.</summary>
    public static string Tidy(this SpecKey key, string value)
    {
        (char within, char between) = key.Shape == ValueShape.Points ? (':', ',') : (',', ';');
        return key.Rows(value) is { } rows
            ? string.Join(between, rows.Select(row => string.Join(within, row.Select(Exact))))
            : value;
    }
}
