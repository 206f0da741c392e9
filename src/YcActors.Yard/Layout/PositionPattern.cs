using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;

namespace YcActors.Yard.Layout;

/// <summary>
/// A terminal's own way to write a place, such as <c>Y-PORT-{block}{bay:2}{stack}.{tier}</c>. A width pads a number
/// with zeros. <c>{stack}</c> is a letter, and <c>{stack:2}</c> a number.
/// </summary>
internal sealed partial class PositionPattern
{
    public const string Example = "Y-PORT-{block}{bay:2}{stack}.{tier}";

    /// <summary>The most characters in a pattern, or in a position.</summary>
    public const int Longest = 100;

    private const string Block = "block", Bay = "bay", Stack = "stack", Tier = "tier";

    private readonly ImmutableArray<Part> _parts;
    private readonly Regex _reader;

    private PositionPattern(string text, BayNumbering bays, ImmutableArray<Part> parts)
    {
        (Text, Bays, _parts) = (text, bays, parts);
        List<string> pieces = [.. parts.Select((_, at) => Expression(parts, at))];

        // A terminal system leaves the tier out where it does not know it.
        if (parts is [.., { IsField: true }, { IsField: false }, { IsField: true, Text: Tier }])
            (pieces[^2], pieces[^1]) = ($"(?:{pieces[^2]}", $"{pieces[^1]})?");
        _reader = new($@"\A{string.Concat(pieces)}\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

        var (block, bay) = (IndexOf(Block), IndexOf(Bay));
        BayParts = parts[Math.Min(block, bay)..(Math.Max(block, bay) + 1)] is var span && span.Count(IsField) == 2
            ? span
            : [parts[block], new("/"), parts[bay]];

        int IndexOf(string field) => parts.IndexOf(parts.First(part => part.IsField && part.Text == field));
    }

    public string Text { get; }

    public BayNumbering Bays { get; }

    /// <summary>As the terminal file writes it.</summary>
    public string BaysText => Bays == BayNumbering.OddEven ? "odd-even" : "consecutive";

    /// <summary>The part of the pattern that names a bay, such as <c>{block}{bay:2}</c>.</summary>
    public string BayText => string.Concat(BayParts);

    private ImmutableArray<Part> BayParts { get; }

    /// <summary>The pattern, or a sentence that says what is wrong with it.</summary>
    public static Decision<PositionPattern> Of(string text, BayNumbering bays = BayNumbering.Consecutive)
    {
        ImmutableArray<Part> parts = [.. Token().Matches(text.Length > Longest ? "" : text).Select(Part.Of)];
        return FaultOf(text, parts) is { } fault
            ? Refusal.Invalid("pattern", $"{fault} Write it as in {Example}")
            : new PositionPattern(text, bays, parts);
    }

    /// <summary>Null where the text is not written in this way. The terminal need not have the place.</summary>
    public YardPosition? Parse(string text)
    {
        if (text.Length > Longest || _reader.Match(text) is not { Success: true } match)
            return null;
        return new(match.Groups[Block].Value, Number(Bay)!.Value, Number(Stack), Number(Tier));

        int? Number(string field) => match.Groups[field].ValueSpan switch
        {
            [] => null,
            [> '9' and var letter] => char.ToUpperInvariant(letter) - 'A' + 1,
            var digits => int.Parse(digits, CultureInfo.InvariantCulture),
        };
    }

    /// <summary>The whole position, or only its block and bay where the pattern asks for more than is known.</summary>
    public string Write(YardPosition position)
    {
        var whole = _parts.All(part => part.Write(position) is not null);
        return string.Concat((whole ? _parts : BayParts).Select(part => part.Write(position)));
    }

    /// <summary>A slot as its block and bay, such as <c>3A07</c>.</summary>
    public string Write(Place place) =>
        string.Concat(BayParts.Select(part => part.Write(new(place.Block, BayOf(place.Slot)))));

    /// <summary>Where the crane stops. A long box covers two slots, and counts as standing in the lower.</summary>
    public Place PlaceOf(YardPosition position) => new(position.Block, SlotOf(position.Bay));

    public int SlotOf(int bay) => Bays == BayNumbering.OddEven ? (bay + 1) / 2 : bay;

    public int BayOf(int slot) => Bays == BayNumbering.OddEven ? (2 * slot) - 1 : slot;

    private static bool IsField(Part part) => part.IsField;

    private static string? FaultOf(string text, ImmutableArray<Part> parts)
    {
        if (text.Length > Longest)
            return $"The pattern has more than {Longest} characters.";
        if (parts.Any(part => !part.IsField && part.Text.AsSpan().ContainsAny('{', '}')))
            return "The pattern may have only {block}, {bay}, {stack} and {tier} in braces, the last three with a "
                + "width from 1 to 6 if you like.";
        var fields = parts.Where(IsField).Select(part => part.Text).ToList();
        if (!fields.Contains(Block) || !fields.Contains(Bay))
            return "The pattern needs both {block} and {bay}.";
        if (fields.Distinct().Count() < fields.Count)
            return "The pattern has a field twice.";
        return parts.Zip(parts.Skip(1)).Any(pair => pair.First.IsOpenNumber && pair.Second.IsOpenNumber)
            ? "Two numbers follow each other, and nothing says where the first ends. Give them widths."
            : null;
    }

    // Where a number touches other digits, only its width says where it ends. Elsewhere it may be longer or shorter.
    private static string Expression(ImmutableArray<Part> parts, int at)
    {
        var part = parts[at];
        var touches = new[] { at - 1, at + 1 }
            .Any(next => parts.ElementAtOrDefault(next) is { IsField: true, IsLetter: false });
        var value = part.Text == Block ? ".+?"
            : part.IsLetter ? "(?-i:[A-Za-z])"
            : touches && part.Width > 0 ? $"[0-9]{{{part.Width}}}"
            : touches && part.Text == Tier ? "[0-9]"
            : "[0-9]{1,6}";
        return part.IsField ? $"(?<{part.Text}>{value})" : Regex.Escape(part.Text);
    }

    [GeneratedRegex(@"\{(?<field>block)\}|\{(?<field>bay|stack|tier)(:(?<width>[1-6]))?\}|[^{]+|\{")]
    private static partial Regex Token();

    /// <summary>A field by its name, or text that stands as it is.</summary>
    private sealed record Part(string Text, bool IsField = false, int Width = 0)
    {
        public bool IsLetter => IsField && Text == Stack && Width == 0;

        public bool IsOpenNumber => IsField && Text is Bay or Tier && Width == 0;

        public static Part Of(Match token) => token.Groups["field"] is { Success: true } field
            ? new(field.Value, IsField: true, token.Groups["width"].Value is [var digit] ? digit - '0' : 0)
            : new(token.Value);

        /// <summary>Null where the position lacks this field, or the alphabet is too short for it.</summary>
        public string? Write(YardPosition position) => !IsField ? Text : Text switch
        {
            Block => position.Block,
            Bay => Padded(position.Bay),
            Tier => Padded(position.Tier),
            _ when IsLetter => position.Stack is >= 1 and <= 26 ? $"{(char)('A' + position.Stack.Value - 1)}" : null,
            _ => Padded(position.Stack),
        };

        public override string ToString() => !IsField ? Text : Width > 0 ? $"{{{Text}:{Width}}}" : $"{{{Text}}}";

        private string? Padded(int? number) => number?.ToString(CultureInfo.InvariantCulture).PadLeft(Width, '0');
    }
}
