using System.Text.Json;

namespace YcActors.Formats.Terminals;

/// <summary>What differs between two terminal files, in their own words. Comments and spacing do not count.</summary>
internal static class TerminalChanges
{
    /// <summary>Such as <c>cranes[YC4] was added</c>, or <c>serviceSeconds changed from 120 to 100</c>.</summary>
    public static List<string> Between(TerminalSource before, TerminalSource after)
    {
        List<string> changes = [.. Between("", Parse(before), Parse(after))];
        if (before.Roads != after.Roads)
            changes.Add("the roads changed");
        return changes;
    }

    private static JsonItem Parse(TerminalSource source) => JsonText.Parse(source.Text, new Faults(source.Path));

    private static IEnumerable<string> Between(string path, JsonItem? before, JsonItem? after)
    {
        if (after is null)
            return [$"{path} was removed"];
        if (before is null)
            return [after.Children.Count > 0 ? $"{path} was added" : $"{path} was set to {Written(after)}"];
        if (before.Kind != after.Kind || after.Kind is not (JsonValueKind.Object or JsonValueKind.Array))
        {
            var isSame = Written(before) == Written(after) || (after.Number is { } number && number == before.Number);
            return isSame ? [] : [$"{path} changed from {Written(before)} to {Written(after)}"];
        }

        var (old, now) = (Parts(path, before), Parts(path, after));
        var changes = old.Keys.Union(now.Keys)
            .SelectMany(part => Between(part, old.GetValueOrDefault(part), now.GetValueOrDefault(part)));
        var isReordered = after.Kind == JsonValueKind.Array
            && !old.Keys.Intersect(now.Keys).SequenceEqual(now.Keys.Intersect(old.Keys));
        return isReordered ? changes.Append($"{path} changed their order") : changes;
    }

    // The items of a list are known by their ids, so that one more at its start does not change all the others.
    private static OrderedDictionary<string, JsonItem> Parts(string path, JsonItem whole)
    {
        OrderedDictionary<string, JsonItem> parts = [];
        foreach (var (index, part) in whole.Children.Index())
        {
            var name = whole.Kind == JsonValueKind.Array ? $"[{part["id"]?.Text ?? $"{index + 1}"}]" : $".{part.Key}";
            parts[(path + name).TrimStart('.')] = part;
        }

        return parts;
    }

    private static string Written(JsonItem item) => item.Kind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        _ => item.Text,
    };
}
