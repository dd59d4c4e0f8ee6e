using System.Buffers.Text;
using System.Text;
using NanoIir.Firmware.Link;

namespace NanoIir.Harness.Serial;

/// <summary>
/// Takes the app's frames out of a console that a person reads. They are lines of Base64, hundreds a second.
/// </summary>
/// <param name="show">Takes the rest of the text.</param>
/// <param name="noteFirst">Told when the first frame is taken out.</param>
internal sealed class ConsoleFrames(Action<string> show, Action noteFirst)
{
    /// <summary>In Base64 the sync byte is always a 'p'.</summary>
    private static readonly string Opening = Protocol.LineMark + "p";

    private readonly StringBuilder _held = new();
    private readonly FrameParser _parser = new();
    private bool _hasNoted;

    public void Add(string text)
    {
        var shown = new StringBuilder();
        foreach (char letter in text)
        {
            bool goesOn = _held.Length < Opening.Length
                ? letter == Opening[_held.Length]
                : IsBase64(letter) && _held.Length < Base64.GetMaxEncodedToUtf8Length(_parser.Buffer.Length);
            if (goesOn)
            {
                _held.Append(letter);
            }
            else if (letter == '\n' && HoldsFrame())
            {
                _held.Clear();
                NoteOnce(shown);
            }
            else
            {
                shown.Append(_held);
                _held.Clear();
                (letter == Opening[0] ? _held : shown).Append(letter);
            }
        }

        show(shown.ToString());
    }

    private static bool IsBase64(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '+' or '/' or '=';

    private void NoteOnce(StringBuilder shown)
    {
        if (!_hasNoted)
        {
            show(shown.ToString());
            shown.Clear();
            noteFirst();
            _hasNoted = true;
        }
    }

    private bool HoldsFrame()
    {
        _parser.Clear();
        if (_held.Length > 0 && Convert.TryFromBase64String(_held.ToString()[1..], _parser.Buffer, out int length))
        {
            _parser.Added(length);
        }

        return _parser.Next(new Frame());
    }
}
