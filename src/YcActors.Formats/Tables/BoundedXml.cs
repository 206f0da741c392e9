using System.Xml;
using YcActors.Formats.Text;

namespace YcActors.Formats.Tables;

/// <summary>Reads XML in little memory whatever it holds, or throws an <see cref="InvalidDataException"/>.</summary>
internal sealed class BoundedXml : IDisposable
{
    private const int Deepest = 64;

    private readonly MeteredText _text;

    public BoundedXml(TextReader text)
    {
        _text = new(text, () => new InvalidDataException(Sheet.RowTooLong));
        Xml = XmlReader.Create(_text, new()
        {
            CloseInput = true,
            IgnoreComments = true,
            CheckCharacters = false,
            DtdProcessing = DtdProcessing.Ignore,
            NameTable = new Names(),
        });
    }

    public XmlReader Xml { get; }

    public bool Read()
    {
        _text.Renew();
        return Xml.Depth <= Deepest ? Xml.Read() : throw new InvalidDataException("Its tags are nested too deeply.");
    }

    public void Dispose() => Xml.Dispose();

    // The reader keeps every name that it has met.
    private sealed class Names : NameTable
    {
        private int _length;

        public override string Add(char[] key, int start, int len) =>
            Get(key, start, len) ?? Add(new string(key, start, len));

        public override string Add(string key) => Get(key) ?? ((_length += key.Length) <= MeteredText.Longest
            ? base.Add(key)
            : throw new InvalidDataException("Its tags have too many different names."));
    }
}
