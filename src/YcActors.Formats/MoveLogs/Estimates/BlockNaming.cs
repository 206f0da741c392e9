namespace YcActors.Formats.MoveLogs.Estimates;

/// <summary>A way in which a block's name may say its row, with the rest saying its place along that row.</summary>
/// <param name="Split">Gives row A and column 3 for block 3A.</param>
/// <param name="IsUsual">Whether it parts letters from digits, as most terminals do.</param>
internal sealed record BlockNaming(Func<string, (string Row, string Column)> Split, bool IsUsual = false)
{
    public static readonly BlockNaming[] All =
    [
        new(name => (Letters(name), Digits(name)), IsUsual: true),
        new(name => (Digits(name), Letters(name)), IsUsual: true),
        new(name => (name[..1], name[1..])),
        new(name => (name[^1..], name[..^1])),
        new(name => (name[..^1], name[^1..])),
        new(name => (name[1..], name[..1])),
    ];

    /// <summary>As people sort names: 2 before 10.</summary>
    public static readonly Comparer<string> Order = Comparer<string>.Create((a, b) =>
        Whole(a).CompareTo(Whole(b)) is not 0 and var byNumber && Letters(a) == Letters(b)
            ? byNumber
            : string.CompareOrdinal(Letters(a) + ' ' + a, Letters(b) + ' ' + b));

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetter));

    private static string Digits(string name) => string.Concat(name.Where(char.IsAsciiDigit));

    private static long Whole(string name) => long.TryParse(Digits(name), out var whole) ? whole : 0;
}
