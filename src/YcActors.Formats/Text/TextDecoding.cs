using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace YcActors.Formats.Text;

/// <summary>Bytes to text, by the byte-order mark or else by what the bytes can be. Every line then ends in a line feed.</summary>
internal static partial class TextDecoding
{
    private const char EndOfFileMark = '\u001A';
    private const int WesternCodePage = 1252;

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd(EndOfFileMark, '\0');

        // A Windows program that writes "\r\n" through a text stream doubles the "\r".
        return text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n');
    }

    /// <summary>The same text, a little at a time, for files whose text would take too much memory.</summary>
    public static TextReader Open(byte[] bytes) =>
        new LineFeedReader(new StreamReader(new MemoryStream(bytes), EncodingOf(bytes), false, bufferSize: 1 << 16));

    /// <summary>Whether the bytes are no Unicode, so that their code page is a guess.</summary>
    public static bool IsGuess(ReadOnlySpan<byte> bytes) => EncodingOf(bytes).CodePage == WesternCodePage;

    /// <summary>Whether the text is what another code page, or UTF-8, gives when read as Windows-1252.</summary>
    public static bool LooksGarbled(string text) => Mojibake().IsMatch(text);

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!,
    };

    [GeneratedRegex(@"[^\x00-\x7F]{3}|[ÂÃ][^\x00-\x7F]")]
    private static partial Regex Mojibake();

    private sealed class LineFeedReader(StreamReader text) : TextReader
    {
        private bool _owesLineFeed;

        public override int Read()
        {
            if (_owesLineFeed)
            {
                _owesLineFeed = false;
                return '\n';
            }

            // Files that were joined into one have these marks in the middle too.
            var letter = text.Read();
            while (letter is '\uFEFF' or EndOfFileMark || (letter == '\0' && text.Peek() is '\0' or -1))
                letter = text.Read();
            if (letter != '\r')
                return letter;
            var isDoubled = Skip('\r');
            _owesLineFeed = !Skip('\n') && isDoubled;
            return '\n';
        }

        private bool Skip(char letter) => text.Peek() == letter && text.Read() == letter;
    }
}
