using NanoIir.Core.Designs;
using NanoIir.Core.Specification;

namespace NanoIir.Tests;

/// <summary>Designs from options spelled as on the command line.</summary>
internal static class Given
{
    public static FilterSpec Spec(string options) =>
        new(SpecDocument.Of(
            options.Split(' ', StringSplitOptions.RemoveEmptyEntries).Chunk(2).Select(pair => (pair[0].TrimStart('-'), pair[1]))));

    public static Workings Workings(string options) => new(Spec(options));

    public static DesignResult Result(string options) => new(Spec(options));

    public static FilterDesign Design(string options) => Result(options).Design;
}
