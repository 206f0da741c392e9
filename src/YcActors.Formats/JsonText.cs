using System.Text;
using System.Text.Json;
using YcActors.Formats.Text;

namespace YcActors.Formats;

/// <summary>Reads JSON as people write it, with comments and trailing commas, a token at a time.</summary>
internal sealed class JsonText(TextReader text, Faults faults)
{
    private static readonly int MostValues = Limits.ForMemory(2_000_000);

    private readonly char[] _letters = new char[4096];
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();
    private byte[] _buffer = [];
    private int _start, _end, _tokens;
    private bool _isAllRead;
    private Position _reached = new(1, 1);
    private JsonReaderState _state = new(new()
    {
        AllowTrailingCommas = true,
        AllowMultipleValues = true,
        CommentHandling = JsonCommentHandling.Skip,
    });

    /// <summary>The value last read, or only its opening bracket.</summary>
    public JsonItem Item { get; private set; } = null!;

    public bool IsOpen => Item.Kind is JsonValueKind.Object or JsonValueKind.Array;

    public static JsonItem Parse(string text, Faults faults)
    {
        var json = new JsonText(new StringReader(text.TrimStart('\uFEFF')), faults);
        var root = json.Next() ? json.Whole() : throw faults.Fatal("The file is empty.");
        json.CheckEnd();
        return root;
    }

    /// <summary>Reads a value with any key. False at a closing bracket, and at the end of the text.</summary>
    public bool Next()
    {
        var (type, value, at) = NextToken();
        var key = "";
        if (type == JsonTokenType.PropertyName)
            (key, (type, value, _)) = (value, NextToken());

        var kind = type switch
        {
            JsonTokenType.StartObject => JsonValueKind.Object,
            JsonTokenType.StartArray => JsonValueKind.Array,
            JsonTokenType.String => JsonValueKind.String,
            JsonTokenType.Number => JsonValueKind.Number,
            JsonTokenType.True => JsonValueKind.True,
            JsonTokenType.False => JsonValueKind.False,
            JsonTokenType.Null => JsonValueKind.Null,
            _ => JsonValueKind.Undefined,
        };
        Item = new(kind, value, at, key, []);
        return kind != JsonValueKind.Undefined;
    }

    /// <summary>Passes over whatever the last value holds.</summary>
    public void Skip()
    {
        for (var depth = IsOpen ? 1 : 0; depth > 0;)
            depth += !Next() ? -1 : IsOpen ? 1 : 0;
    }

    public void CheckEnd()
    {
        if (Next())
            throw faults.Fatal(Item.At, "There is more after the end of the JSON. Check the brackets.");
    }

    private JsonItem Whole()
    {
        if (_tokens > MostValues)
            throw faults.Fatal($"The file has more than {MostValues:N0} keys and values. Leave out what is not used.");
        if (!IsOpen)
            return Item;
        var (item, children) = (Item, new List<JsonItem>());
        while (Next())
            children.Add(Whole());
        return item with { Children = children };
    }

    private (JsonTokenType Type, string Text, Position At) NextToken()
    {
        try
        {
            for (_tokens++; ; Refill())
            {
                var reader = new Utf8JsonReader(_buffer.AsSpan(_start.._end), _isAllRead, _state);
                var (isRead, before) = (reader.Read(), _start);
                var at = MoveTo(before + (int)(isRead ? reader.TokenStartIndex : reader.BytesConsumed));
                var value = !isRead || reader.TokenType < JsonTokenType.PropertyName ? ""
                    : reader.TokenType <= JsonTokenType.String ? reader.GetString()!
                    : Encoding.UTF8.GetString(reader.ValueSpan);
                MoveTo(before + (int)reader.BytesConsumed);
                _state = reader.CurrentState;
                if (isRead || _isAllRead)
                    return (isRead ? reader.TokenType : JsonTokenType.None, value, at);
            }
        }
        catch (JsonException error)
        {
            var at = new Position((int)(error.LineNumber ?? 0) + 1, (int)(error.BytePositionInLine ?? 0) + 1);
            var cause = error.Message.Split(" LineNumber:")[0];
            throw faults.Fatal(at, $"This is not valid JSON. {cause} Check the commas, quotes and brackets up to here.");
        }
        catch (InvalidOperationException)
        {
            throw faults.Fatal(_reached, "This text has half of a \\u surrogate pair. Write the character itself.");
        }
    }

    // What is left in the buffer is the beginning of one token.
    private void Refill()
    {
        var rest = _buffer.AsSpan(_start.._end);
        if (Encoding.UTF8.GetCharCount(rest) > MeteredText.Longest)
            throw faults.Fatal(_reached, $"A value here is over {MeteredText.Longest:N0} characters long. Shorten it.");
        var room = rest.Length + Encoding.UTF8.GetMaxByteCount(_letters.Length);
        rest.CopyTo(_buffer = room > _buffer.Length ? new byte[2 * room] : _buffer);
        var count = text.ReadBlock(_letters);
        (_start, _isAllRead) = (0, count == 0);
        _end = rest.Length + _encoder.GetBytes(_letters, 0, count, _buffer, rest.Length, _isAllRead);
    }

    private Position MoveTo(int index)
    {
        var passed = _buffer.AsSpan(_start..index);
        var lastLine = passed[(passed.LastIndexOf((byte)'\n') + 1)..];
        var lines = passed.Count((byte)'\n');
        _start = index;
        return _reached = new(
            _reached.Line + lines, (lines == 0 ? _reached.Column : 1) + Encoding.UTF8.GetCharCount(lastLine));
    }
}
