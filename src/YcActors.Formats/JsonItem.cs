using System.Text.Json;
using YcActors.Formats.Text;

namespace YcActors.Formats;

/// <summary>A JSON value that knows where in its file it stands, which the framework's trees do not.</summary>
/// <param name="Kind">What the value is.</param>
/// <param name="Text">A string's content, or a number or literal as written.</param>
/// <param name="At">Where the value begins, or its key if it has one.</param>
/// <param name="Key">Its name in the object that holds it.</param>
/// <param name="Children">An array's items, or an object's members with any repeats.</param>
internal sealed record JsonItem(JsonValueKind Kind, string Text, Position At, string Key, IReadOnlyList<JsonItem> Children)
{
    /// <summary>The value as a message names it.</summary>
    public string Shown => Kind switch
    {
        JsonValueKind.Object => "An object",
        JsonValueKind.Array => "A list",
        JsonValueKind.String => $"The text {Printable.Quoted(Text)}",
        _ => Printable.Quoted(Text),
    };

    /// <summary>The value of a number, which some exporters put in quotes.</summary>
    public double? Number => Kind is JsonValueKind.Number or JsonValueKind.String ? Numbers.Parse(Text) : null;

    public JsonItem? this[string key] => Children.FirstOrDefault(child => child.Key == key);
}
