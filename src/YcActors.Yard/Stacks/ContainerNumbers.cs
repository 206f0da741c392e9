using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace YcActors.Yard.Stacks;

/// <summary>Gives a container one identity, however people and systems space or case its number.</summary>
internal static partial class ContainerNumbers
{
    /// <summary>
    /// <c>abcu 100001-1</c> becomes <c>ABCU1000011</c>. An id of another shape stays as it is, since its dashes may be
    /// all that tells it from the next: <c>B1-11</c> and <c>B11-1</c> are two boxes.
    /// </summary>
    [return: NotNullIfNotNull(nameof(id))]
    public static string? Plain(string? id) => id is not null && Number().IsMatch(id) && !IsPlain(id)
        ? string.Concat(id.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant()
        : id;

    private static bool IsPlain(string id) => id.All(sign => char.IsAsciiLetterUpper(sign) || char.IsAsciiDigit(sign));

    // ISO 6346: the owner's three letters, the kind's letter, six digits, and a check digit that some leave out.
    [GeneratedRegex(@"^\s*([A-Za-z][\s\p{Pd}./_]*){4}([0-9][\s\p{Pd}./_]*){6}([0-9]|\([0-9]\)|\[[0-9]\])?\s*$")]
    private static partial Regex Number();
}
