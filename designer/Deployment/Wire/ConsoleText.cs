using System.Text;

namespace NanoIir.Deployment.Wire;

/// <summary>
/// Turns a console's bytes into text that is safe to show: no control characters but tabs and line feeds, and none of
/// the escape sequences with which the chip colours its own messages.
/// </summary>
internal sealed class ConsoleText
{
    private const char Escape = '\e', NotUtf8 = '\uFFFD';

    /// <summary>
    /// At the wrong speed most bytes are unreadable. So many more of those than of good ones are no accident.
    /// </summary>
    private const int GarbledAfter = 32;

    private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();
    private readonly StringBuilder _text = new();
    private int _unreadable;
    private bool _isAfterEscape, _isInSequence;

    /// <summary>Whether the bytes look as text does when it is read at the wrong speed.</summary>
    public bool IsGarbled => _unreadable >= GarbledAfter;

    public void Add(byte value)
    {
        Span<char> decoded = stackalloc char[4];
        foreach (char letter in decoded[.._decoder.GetChars([value], decoded, flush: false)])
        {
            Add(letter);
        }
    }

    /// <summary>The text that has come since the last call.</summary>
    public string Take()
    {
        string text = _text.ToString();
        _text.Clear();
        return text;
    }

    /// <summary>Starts afresh, at another speed.</summary>
    public void Clear()
    {
        _text.Clear();
        (_unreadable, _isAfterEscape, _isInSequence) = (0, false, false);
    }

    private void Add(char letter)
    {
        bool isUnreadable =
            letter == NotUtf8 || (char.IsControl(letter) && letter is not ('\r' or '\n' or '\t' or Escape));
        _unreadable = Math.Max(0, _unreadable + (isUnreadable ? 2 : -1));

        // A sequence is an escape, a bracket, numbers, and a letter.
        bool isOfSequence = _isInSequence || (_isAfterEscape && letter == '[');
        _isInSequence = _isInSequence ? letter is >= '0' and <= '?' : isOfSequence;
        _isAfterEscape = letter == Escape;
        if (!isOfSequence && !isUnreadable && letter is not ('\r' or Escape))
        {
            _text.Append(letter);
        }
    }
}
