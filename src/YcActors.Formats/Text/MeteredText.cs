namespace YcActors.Formats.Text;

/// <summary>
/// Gives a parser only so much text for each thing that it reads. Parsers hold a whole line or tag in memory, and
/// a file may be one endless line.
/// </summary>
internal sealed class MeteredText(TextReader text, Func<Exception> tooLong) : TextReader
{
    public const int Longest = 1_000_000;

    private const int Sip = 4096;

    private int _given;

    /// <summary>The parser has reached the next thing.</summary>
    public void Renew() => _given = 0;

    public override int Read(char[] buffer, int index, int count)
    {
        var read = _given <= Longest ? text.Read(buffer, index, Math.Min(count, Sip)) : throw tooLong();
        _given += read;
        return read;
    }

    protected override void Dispose(bool disposing)
    {
        text.Dispose();
        base.Dispose(disposing);
    }
}
