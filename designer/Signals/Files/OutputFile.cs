using System.ComponentModel;
using System.Text;

namespace NanoIir.Signals.Files;

/// <summary>A file that appears whole or not at all: it is written beside its place, and moved there by <see cref="Commit"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class OutputFile : IDisposable
{
    private readonly string _path;
    private readonly string? _temporary;
    private readonly FileStream _stream;

    public OutputFile(string path)
    {
        (_path, _temporary, _stream) = Opening(path, () => Open(path));
        Writer = new StreamWriter(_stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
    }

    public TextWriter Writer { get; }

    /// <summary>Writes several files, and puts none in place until all are written.</summary>
    public static void WriteAll(params IEnumerable<(string Path, string Text)> files)
    {
        var opened = new List<OutputFile>();
        try
        {
            foreach ((string path, string text) in files)
            {
                opened.Add(new(path));
                opened[^1].Writer.Write(text);
                opened[^1].Writer.Flush();
            }

            opened.ForEach(file => file.Commit());
        }
        finally
        {
            opened.ForEach(file => file.Dispose());
        }
    }

    /// <summary>
    /// Refuses an output that would replace one of the inputs, under any name or link. "-" is standard input.
    /// </summary>
    public static void RefuseIfInput(string? output, params IEnumerable<string?> inputs)
    {
        StringComparison names = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        bool IsOutput(string? input) => !string.IsNullOrEmpty(input)
            && RealPath(input == "-" ? "/dev/stdin" : input).Equals(RealPath(output), names);
        if (!string.IsNullOrEmpty(output) && !IsDevice(RealPath(output)) && inputs.Any(IsOutput))
        {
            throw new RefusalException($"Writing '{output}' would replace a file that this command needs. Choose another name.");
        }
    }

    /// <summary>Writes bytes, for a file that is not text.</summary>
    public void Write(byte[] bytes)
    {
        Writer.Flush();
        _stream.Write(bytes);
    }

    public void Commit()
    {
        Writer.Dispose();
        if (_temporary is not null)
        {
            File.Move(_temporary, _path, overwrite: true);
        }
    }

    public void Dispose()
    {
        try
        {
            _stream.Dispose();
        }
        finally
        {
            if (_temporary is not null)
            {
                File.Delete(_temporary);
            }
        }
    }

    /// <summary>The file that a path leads to, through any links.</summary>
    internal static FileInfo Target(string path) => new(RealPath(path));

    /// <summary>Opens a file for writing, or says why it cannot be.</summary>
    internal static T Opening<T>(string path, Func<T> open)
    {
        try
        {
            return Directory.Exists(path) ? throw new IOException("It is a folder.") : open();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new RefusalException($"Cannot write '{path}': {failure.Message} Choose another place.");
        }
    }

    private static bool IsDevice(string fullPath) =>
        fullPath.StartsWith("/dev/", StringComparison.Ordinal)
            && !fullPath.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static (string Path, string? Temporary, FileStream Stream) Open(string path)
    {
        // A device or a pipe cannot be replaced, only written to. A pipe looks like an empty file until it is opened.
        FileInfo target = Target(path);
        bool isDevice = IsDevice(Path.GetFullPath(path)) || IsDevice(target.FullName);
        if (isDevice || target is { Exists: true, Length: 0 })
        {
            var direct = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            if (isDevice || !direct.CanSeek)
            {
                return (path, null, direct);
            }

            direct.Dispose();
        }

        Directory.CreateDirectory(target.DirectoryName ?? ".");
        string temporary = $"{target.FullName}.{Guid.NewGuid().ToString("N")[..8]}.partial";
        var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
        if (target.Exists && !OperatingSystem.IsWindows() && File.GetUnixFileMode(temporary) != target.UnixFileMode)
        {
            File.SetUnixFileMode(stream.SafeFileHandle, target.UnixFileMode);
        }

        return (target.FullName, temporary, stream);
    }

    private static string RealPath(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var file = new FileInfo(Path.GetDirectoryName(full) is { } folder ? Path.Combine(RealPath(folder), Path.GetFileName(full)) : full);
        return file.LinkTarget is not null && file.ResolveLinkTarget(returnFinalTarget: true) is { } target
            ? RealPath(target.FullName)
            : file.FullName;
    }
}
