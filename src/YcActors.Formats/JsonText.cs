using System.Text;
using System.Text.Json;

namespace YcActors.Formats;

/// <summary>Reads JSON as people write it, with comments and trailing commas.</summary>
internal ref struct JsonText
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        AllowMultipleValues = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    private readonly ReadOnlySpan<byte> _bytes;
    private Utf8JsonReader _reader;
    private int _counted;
    private Position _at = new(1, 1);

    private JsonText(string text)
    {
        _bytes = Encoding.UTF8.GetBytes(text.TrimStart('\uFEFF'));
        _reader = new Utf8JsonReader(_bytes, Lenient);
    }

    public static JsonItem Parse(string text, Faults faults) => ParseMany(text, faults) switch
    {
        [] => throw faults.Fatal("The file is empty."),
        [var only] => only,
        [_, var second, ..] => throw faults.Fatal(second.At, "There is more after the end of the JSON. Check the brackets."),
    };

    /// <summary>Values one after another, as in JSON Lines.</summary>
    public static List<JsonItem> ParseMany(string text, Faults faults)
    {
        var json = new JsonText(text);
        var items = new List<JsonItem>();
        try
        {
            while (json._reader.Read())
                items.Add(json.ReadItem());
            return items;
        }
        catch (JsonException error)
        {
            var at = new Position((int)(error.LineNumber ?? 0) + 1, (int)(error.BytePositionInLine ?? 0) + 1);
            var cause = error.Message.Split(" LineNumber:")[0];
            throw faults.Fatal(at, $"This is not valid JSON. {cause} Check the commas, quotes and brackets up to here.");
        }
        catch (InvalidOperationException)
        {
            throw faults.Fatal(json.Locate(), "This text has half of a \\u surrogate pair. Write the character itself.");
        }
    }

    private JsonItem ReadItem()
    {
        var (at, key) = (Locate(), "");
        if (_reader.TokenType == JsonTokenType.PropertyName)
        {
            key = _reader.GetString()!;
            _reader.Read();
        }

        return _reader.TokenType switch
        {
            JsonTokenType.StartObject => new(JsonValueKind.Object, "", at, key, ReadChildren()),
            JsonTokenType.StartArray => new(JsonValueKind.Array, "", at, key, ReadChildren()),
            JsonTokenType.String => new(JsonValueKind.String, _reader.GetString()!, at, key, []),
            JsonTokenType.Number => new(JsonValueKind.Number, Encoding.UTF8.GetString(_reader.ValueSpan), at, key, []),
            JsonTokenType.True => new(JsonValueKind.True, "true", at, key, []),
            JsonTokenType.False => new(JsonValueKind.False, "false", at, key, []),
            _ => new(JsonValueKind.Null, "null", at, key, []),
        };
    }

    private List<JsonItem> ReadChildren()
    {
        var children = new List<JsonItem>();
        while (_reader.Read() && _reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
            children.Add(ReadItem());
        return children;
    }

    // Counts on from the last token, so that a file on one long line is still read in linear time.
    private Position Locate()
    {
        var passed = _bytes[_counted..(int)_reader.TokenStartIndex];
        var lastLine = passed[(passed.LastIndexOf((byte)'\n') + 1)..];
        var lines = passed.Count((byte)'\n');
        _counted += passed.Length;
        return _at = new(_at.Line + lines, (lines == 0 ? _at.Column : 1) + Encoding.UTF8.GetCharCount(lastLine));
    }
}
