namespace NanoIir.Signals.Files;

/// <summary>
/// A CSV of something that cannot be taken again. Each flush goes straight to the file, so that whatever ends the
/// program, the file holds whole rows up to then. What was there before is replaced only once there is a row under the
/// heading.
/// </summary>
internal sealed class GrowingFile : StringWriter
{
    private readonly Stream _stream;
    private readonly string? _emptyPath;
    private long _length;

    public GrowingFile(string path)
        : base(System.Globalization.CultureInfo.InvariantCulture)
    {
        NewLine = "\n";
        _emptyPath = Path.Exists(path) ? null : path;
        _stream = OutputFile.Opening(path, () =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        });
    }

    public GrowingFile(Stream stream)
        : base(System.Globalization.CultureInfo.InvariantCulture) => (NewLine, _stream) = ("\n", stream);

    /// <exception cref="IOException">The rows since the last flush could not be written, and are dropped.</exception>
    public override void Flush()
    {
        string text = ToString();
        if (_length == 0 && text.AsSpan().Count('\n') < 2)
        {
            return;
        }

        GetStringBuilder().Clear();
        byte[] bytes = System.Text.Encoding.UTF8.GetBytes(text);
        try
        {
            _stream.Write(bytes);
            _length += bytes.Length;
        }
        catch (ArgumentOutOfRangeException failure)
        {
            throw new IOException("The file has reached the largest size that the system allows.", failure);
        }
        finally
        {
            // This cuts off what an earlier file had beyond the first rows, or the part of a row that a full disk took.
            if (_stream.CanSeek && _stream.Length > _length)
            {
                _stream.SetLength(_length);
            }
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _stream.Dispose();
            if (_length == 0 && _emptyPath is not null)
            {
                File.Delete(_emptyPath);
            }
        }

        base.Dispose(disposing);
    }
}
