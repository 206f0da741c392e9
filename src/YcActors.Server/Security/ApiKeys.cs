using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using YcActors.Formats;
using YcActors.Server.Settings;
using YcActors.Yard.Layout;

namespace YcActors.Server.Security;

/// <summary>The holder of a key.</summary>
internal sealed record Caller(string Name, Role Role)
{
    /// <summary>The one crane that a cab's key speaks for, if it is named after one.</summary>
    public string? CraneIn(Terminal terminal) => Role != Role.Cab ? null

        // A slip of the shift key must not give a cab the voice of every crane.
        : terminal.FindCrane(Name)?.Id
            ?? terminal.Cranes.FirstOrDefault(crane => crane.Id.Equals(Name, StringComparison.OrdinalIgnoreCase))?.Id;
}

/// <summary>The keys that this node accepts. No message here repeats any part of an entry, since a secret could stand in any of them.</summary>
internal sealed partial class ApiKeys
{
    public const int ShortestSecret = 16;

    public static readonly Setting<ApiKeys> Listed = new("api-keys", "Keys as name:role:secret, with commas between.", null, Parse) { HasFlag = false };

    public static readonly Setting<ApiKeys> InFile = new(
        "api-keys-file",
        "A file of API keys, one name:role:secret a line. The roles are cab, feed, operator and viewer. "
        + "Needed off loopback.",
        null,
        path => Parse(InputFile.ReadText(path)));

    private readonly Dictionary<string, Caller> _byDigest = [];

    public bool AreSet => _byDigest.Count > 0;

    /// <summary>Refuses to leave a node open to the network.</summary>
    public static ApiKeys For(SettingValues values, IEnumerable<Uri> urls)
    {
        if (values.IsGiven(Listed) && values.IsGiven(InFile))
            throw new BadInputException($"API keys are given both in {Listed.Variable} and by {InFile.Flag}. Keep one.");

        var keys = values.Optional(Listed) ?? values.Optional(InFile) ?? new ApiKeys();
        return !keys.AreSet && urls.FirstOrDefault(url => !Loopback.Is(url.Host)) is { } open
            ? throw new BadInputException(
                $"Other machines could reach {open.Authority}, so it needs API keys. Set {Listed.Variable} to name:role:secret, give {InFile.Flag}, or listen on 127.0.0.1.")
            : keys;
    }

    public static ApiKeys Parse(string text)
    {
        var keys = new ApiKeys();
        var lines = text.Split(['\r', '\n'], StringSplitOptions.TrimEntries).Where(line => !line.StartsWith('#'));
        foreach (var entry in lines.SelectMany(line => line.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)))
        {
            if (keys.Add(entry) is { } fault)
                throw new BadInputException($"Key {keys._byDigest.Count + 1} {fault}.");
        }

        return keys.AreSet ? keys : throw new BadInputException("There is no key in it. Write name:role:secret.");
    }

    // Looking up a digest takes a time that tells nothing about how much of a secret was right.
    public Caller? Find(string secret) => _byDigest.GetValueOrDefault(Digest(secret));

    private static string Digest(string secret) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    [GeneratedRegex(@"^[\w.@ -]{1,64}\z")]
    private static partial Regex PlainName();

    private string? Add(string entry)
    {
        if (entry.Split(':', 3, StringSplitOptions.TrimEntries) is not [var name, var roleName, var secret])
            return "must be written name:role:secret";
        if (!PlainName().IsMatch(name))
            return "needs a name of at most 64 letters, digits, spaces and . @ _ -";
        if (Enum.GetValues<Role>().Where(role => role.Name().Equals(roleName, StringComparison.OrdinalIgnoreCase)).ToList() is not [var role])
            return "needs the role cab, feed, operator or viewer between its name and its secret";
        if (secret.Length < ShortestSecret || secret.Any(letter => letter is <= ' ' or > '~'))
            return $"needs a secret of at least {ShortestSecret} ASCII characters without spaces. Make one with: openssl rand -hex 24";
        return _byDigest.TryAdd(Digest(secret), new Caller(name, role)) ? null : "has the same secret as an earlier one";
    }
}
