using YcActors.Formats.Text;

namespace YcActors.Formats;

internal static class Choices
{
    public static T Choose<T>(string text, IReadOnlyList<(string Name, T Value)> choices)
    {
        var chosen = choices.FirstOrDefault(each => each.Name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
        var known = string.Join(", ", choices.Select(each => each.Name));
        return chosen.Name is not null ? chosen.Value : throw new BadInputException(
            $"{Printable.Quoted(text)} is not known. Use one of: {known}.");
    }
}
