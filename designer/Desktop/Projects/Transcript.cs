using System.Text;
using NanoIir.Harness.Serial;

namespace NanoIir.Desktop.Projects;

/// <summary>The end of what a running program has printed. Any thread may add to it or read it.</summary>
internal sealed class Transcript
{
    /// <summary>Two minutes of a program that prints five values a second.</summary>
    private const int MostValues = 600;

    private const int MostLetters = 6000;

    private readonly Lock _lock = new();
    private readonly StringBuilder _text = new();
    private readonly Queue<PrintedValue> _values = [];
    private readonly Action<string> _findValues;
    private long _valueCount;
    private bool _hasNews;

    public Transcript() => _findValues = PrintedValue.Listen(Keep);

    /// <summary>Takes the program's console, piece by piece.</summary>
    public void Print(string text)
    {
        lock (_lock)
        {
            _findValues(text);
            Append(text);
        }
    }

    /// <summary>Adds a line of NanoIir's own.</summary>
    public void Note(string line)
    {
        lock (_lock)
        {
            Append($"[{line}]\n");
        }
    }

    /// <summary>The text, the newest values, and how many values there have been; null if nothing is new.</summary>
    public (string Text, PrintedValue[] Values, long Count)? News()
    {
        lock (_lock)
        {
            bool hadNews = _hasNews;
            _hasNews = false;
            return hadNews ? (_text.ToString(), [.. _values], _valueCount) : null;
        }
    }

    private void Append(string text)
    {
        _text.Append(text).Remove(0, Math.Max(0, _text.Length - MostLetters));
        _hasNews = true;
    }

    private void Keep(PrintedValue value)
    {
        _values.Enqueue(value);
        _valueCount++;
        if (_values.Count > MostValues)
        {
            _values.Dequeue();
        }
    }
}
