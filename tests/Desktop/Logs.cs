namespace NanoIir.Desktop.Tests;

/// <summary>Logs whose truth is known.</summary>
internal static class Logs
{
    /// <summary>The kitchen scale's gain, and its reading when it is empty.</summary>
    public const double CountsPerGram = 420, EmptyCounts = 84213;

    /// <summary>Loads of 500, 212, 272 and 275 g, at 10 Hz.</summary>
    public static string KitchenScale => Places.InRepository("tests/Designer/Signals/Logs/kitchen-scale.txt");

    /// <summary>A distance in mm at 1 Hz, with dropouts of 0 and 65535.</summary>
    public static string Tank => Places.InRepository("tests/Designer/Signals/Logs/tank.csv");

    public static double Counts(double grams) => EmptyCounts + (CountsPerGram * grams);
}
