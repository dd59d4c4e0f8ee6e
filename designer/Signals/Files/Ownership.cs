using System.Security.Cryptography;
using System.Text;
using NanoIir.Core.CodeGeneration;
using NanoIir.Core.Storage;

namespace NanoIir.Signals.Files;

/// <summary>Tells the files that NanoIir wrote, and can write again, from those that are a user's work.</summary>
internal static class Ownership
{
    private const string SealOpening = "# NanoIir replaces this file only while it is unedited. Checksum ";

    /// <summary>A generated file or a page says whose it is within so many bytes.</summary>
    private const int SignedBytes = 4096;

    /// <summary>
    /// What a page has in its head: its generator, or the style of the releases that did not name one.
    /// </summary>
    private static readonly string[] PageMarks =
        ["name=\"generator\" content=\"NanoIir\"", "color: #1d2430; font: 16px/1.5"];

    /// <summary>A SPEC with a first line by which any later edit of it shows.</summary>
    public static string Sealed(string spec) => $"{SealOpening}{Checksum(spec)}\n{spec}";

    /// <summary>Refuses to write these files if that would destroy one of the user's.</summary>
    /// <param name="files">The files to be written.</param>
    /// <param name="remedy">What the user can do about it.</param>
    public static void RefuseIfUsers(
        IEnumerable<(string Path, string Text)> files, string remedy = "Choose another folder, or add --force.")
    {
        string[] inTheWay =
            [.. files.Where(file => !MayReplace(file.Path, file.Text)).Select(file => $"'{file.Path}'")];
        if (inTheWay.Length > 0)
        {
            throw new RefusalException(
                $"This would replace {string.Join(" and ", inTheWay)}, which NanoIir did not write or which "
                + $"{(inTheWay.Length == 1 ? "has" : "have")} been edited, so nothing was written. {remedy}");
        }
    }

    private static bool MayReplace(string path, string text)
    {
        // A pipe has no length either, and must not be read.
        if (OutputFile.Target(path) is not { Exists: true, Length: > 0 })
        {
            return true;
        }

        try
        {
            return Path.GetExtension(path) switch
            {
                ".json" => DesignJson.ReadSpec(InputFile.ReadText(path)) is not null,
                ".toml" => InputFile.ReadText(path) is var found
                && (IsSealed(found) || Checksum(found) == Checksum(text)),
                ".html" => Array.Exists(PageMarks, Start(path).Contains),
                _ => Start(path).Contains(FileHeader.Signature, StringComparison.Ordinal),
            };
        }
        catch (RefusalException)
        {
            return false;
        }
    }

    private static string Start(string path)
    {
        using Stream stream = InputFile.Open(path);
        byte[] bytes = new byte[SignedBytes];
        int count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return TextDecoding.Detect(bytes.AsSpan(0, count), path).GetString(bytes, 0, count);
    }

    private static bool IsSealed(string text) =>
        text.Split('\n', 2) is [var first, var rest] && first.TrimEnd() == SealOpening + Checksum(rest);

    // Version control may change the line ends.
    private static string Checksum(string text) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\n").TrimEnd())), 0, 4);
}
