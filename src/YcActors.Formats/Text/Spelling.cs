namespace YcActors.Formats.Text;

/// <summary>Finds the word that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private const int MostListed = 30;

    /// <summary>A sentence that suggests the nearest word, or else lists the choices.</summary>
    public static string Advice(string typed, IReadOnlyCollection<string> known) => Nearest(typed, known) is { } nearest
        ? $"Did you mean {Printable.Quoted(nearest)}?"
        : $"Use one of: {string.Join(", ", known.Take(MostListed))}{(known.Count > MostListed ? ", ..." : ".")}";

    /// <summary>A word a few slips away, or one that begins as the other does, as when a unit is left off.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        // Web maps say lng, which is no slip of the fingers.
        var plain = Plain(typed).Replace("lng", "lon");
        return known
            .Select(other => (Word: other, Plain: Plain(other)))
            .Select(other => (other.Word, other.Plain, Slips: Slips(plain, other.Plain)))
            .Where(other => other.Slips <= Math.Max(1, other.Plain.Length / 3) || BeginAlike(plain, other.Plain))
            .OrderBy(other => other.Slips)
            .Select(other => other.Word)
            .FirstOrDefault();
    }

    /// <summary>Lower-case letters and digits alone, so that <c>Job_ID</c> and <c>job id</c> are one word.</summary>
    public static string Plain(string word)
    {
        Span<char> plain = stackalloc char[64];
        var length = 0;
        for (var at = 0; at < word.Length && length < plain.Length; at++)
        {
            if (char.IsLetterOrDigit(word[at]))
                plain[length++] = char.ToLowerInvariant(word[at]);
        }

        return new(plain[..length]);
    }

    private static bool BeginAlike(string a, string b) =>
        a.AsSpan().CommonPrefixLength(b) >= Math.Clamp(Math.Min(a.Length, b.Length), 3, 6);

    // Edit distance, in which swapping two neighbours is one slip.
    private static int Slips(string a, string b)
    {
        var slips = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                slips[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1, slips[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    slips[i, j] = Math.Min(slips[i, j], slips[i - 2, j - 2] + 1);
            }
        }

        return slips[a.Length, b.Length];
    }
}
