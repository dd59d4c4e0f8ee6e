namespace NanoIir.Deployment.Wire;

/// <summary>The port of a board's own USB socket. One that has gone throws <see cref="IOException"/>.</summary>
internal interface IBoardLine : IDisposable
{
    string Name { get; }

    int BaudRate { get; set; }

    /// <summary>Reads what has arrived, waiting up to the timeout for the first byte. Returns 0 if none came.</summary>
    int Read(byte[] buffer, int offset, int count, TimeSpan timeout);

    void Write(byte[] buffer, int offset, int count);
}
