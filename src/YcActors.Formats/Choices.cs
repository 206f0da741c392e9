using YcActors.Formats.Text;

namespace YcActors.Formats;

internal static class Choices
{
    /// <summary>The value of an enumeration that has this name, in any case.</summary>
    public static T? Named<T>(string text)
        where T : struct, Enum =>
        text.All(char.IsAsciiLetter) && Enum.TryParse<T>(text, ignoreCase: true, out var value) ? value : null;

    public static T Choose<T>(string text, IReadOnlyList<(string Name, T Value)> choices)
    {
        var chosen = choices.FirstOrDefault(each => each.Name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
        var known = string.Join(", ", choices.Select(each => each.Name));
        return chosen.Name is not null ? chosen.Value : throw new BadInputException(
            $"{Printable.Quoted(text)} is not known. Use one of: {known}.");
    }
}
