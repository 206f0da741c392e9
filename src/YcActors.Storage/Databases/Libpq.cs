using System.Text.RegularExpressions;
using Npgsql;

namespace YcActors.Storage.Databases;

/// <summary>Reads a URL or <c>host=db dbname=yard</c> by libpq's rules, so that what suits psql suits us.</summary>
internal static partial class Libpq
{
    private static readonly (string Parameter, string Variable)[] Variables =
        [("host", "PGHOST"), ("hostaddr", "PGHOSTADDR"), ("port", "PGPORT"), ("dbname", "PGDATABASE")];

    // Where Debian's and PostgreSQL's own builds put the server's socket.
    private static readonly string[] SocketFolders = ["/var/run/postgresql", "/tmp"];

    /// <summary>The parameters, or null for text of neither form. The environment may say where to connect.</summary>
    public static Dictionary<string, string>? Read(string text, Func<string, string?> environment)
    {
        var (url, pairs) = (Url().Match(text), Pairs().Match(text));
        if (!url.Success && !pairs.Success)
            return null;

        // Of two values for one parameter, the later wins.
        Dictionary<string, string> parameters = [];
        foreach (var (name, value) in url.Success ? InUrl(url) : InPairs(pairs))
            parameters[name] = value;
        foreach (var (name, variable) in Variables)
            parameters.TryAdd(name, environment(variable) ?? "");
        return parameters;
    }

    /// <summary>Removes the servers from the parameters: what each is called, and where it is reached.</summary>
    public static List<(string Name, string Host, int Port)> TakeServers(Dictionary<string, string> parameters)
    {
        string[] Take(string name) => (parameters.Remove(name, out var list) ? list : "").Split(',');
        var (names, addresses, ports) = (Take("host"), Take("hostaddr"), Take("port"));
        var count = Math.Max(names.Length, addresses.Length);
        if (names is not [""] && addresses is not [""] && names.Length != addresses.Length)
        {
            throw new DatabaseException(
                $"The database connection has {names.Length} hosts and {addresses.Length} values of hostaddr.");
        }

        if (ports.Length != 1 && ports.Length != count)
            throw new DatabaseException($"The database connection has {count} hosts and {ports.Length} ports.");

        return [.. Enumerable.Range(0, count).Select(index =>
        {
            string Of(string[] list) => list[index % list.Length];
            var port = Of(ports) == "" ? NpgsqlConnection.DefaultPort : ushort.Parse(Of(ports), provider: null);
            var host = Of(addresses) != "" ? Of(addresses) : Of(names) != "" ? Of(names) : LocalSocket(port);
            return (Of(names) != "" ? Of(names) : host, host, port);
        })];
    }

    /// <summary>The first password in a <c>.pgpass</c> for a host, port, database and user.</summary>
    public static string? PasswordIn(IEnumerable<string> lines, params string[] wanted) => lines
        .Select(line => PasswordLine().Match(line).Groups["field"].Captures.Select(field => field.Value).ToList())
        .Where(fields => fields.Count == 5
            && wanted.Index().All(at => fields[at.Index] == "*" || Unescaped(fields[at.Index]) == at.Item))
        .Select(fields => Unescaped(fields[4]))
        .FirstOrDefault();

    /// <summary>One of the files that psql looks for in the user's home.</summary>
    public static string HomeFile(Func<string, string?> environment, string onUnix, string onWindows) =>
        OperatingSystem.IsWindows()
            ? Path.Combine(environment("APPDATA") ?? "", "postgresql", onWindows)
            : Path.Combine(
                environment("HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), onUnix);

    private static string Unescaped(string text) => Escaped().Replace(text, "$1");

    private static IEnumerable<(string Name, string Value)> InPairs(Match pairs) => pairs.Groups["name"].Captures.Zip(
        pairs.Groups["value"].Captures, (name, value) => (name.Value, Unescaped(value.Value)));

    private static IEnumerable<(string Name, string Value)> InUrl(Match url)
    {
        var servers = url.Groups["servers"].Value.Split(',')
            .Select(server => Server().Match(server) is { Success: true } parts ? parts : throw new FormatException())
            .ToList();
        (string Name, string Text)[] parts =
        [
            ("user", url.Groups["user"].Value),
            ("password", url.Groups["password"].Value),
            ("host", string.Join(',', servers.Select(server => server.Groups["host"].Value))),
            ("port", string.Join(',', servers.Select(server => server.Groups["port"].Value))),
            ("dbname", url.Groups["dbname"].Value),
        ];
        var query = url.Groups["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('=', 2) is [var name, var value] ? (name, value) : throw new FormatException());

        // A plus sign stays one, as a password needs. Only in names and options can it mean nothing but a space.
        return parts.Where(part => part.Text != "").Concat<(string Name, string Text)>(query).Select(part => (
            Uri.UnescapeDataString(part.Name.Replace('+', ' ')),
            Uri.UnescapeDataString(part.Name == "options" ? part.Text.Replace('+', ' ') : part.Text)));
    }

    private static string LocalSocket(int port) => OperatingSystem.IsWindows()
        ? "localhost"
        : SocketFolders.FirstOrDefault(folder => Path.Exists($"{folder}/.s.PGSQL.{port}")) ?? SocketFolders[0];

    [GeneratedRegex("""
        ^postgres(ql)?:// ((?<user>[^:@/]*) (:(?<password>[^@/]*))? @)?
        (?<servers>[^/?]*) (/(?<dbname>[^?]*))? (\?(?<query>.*))?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Url();

    // A semicolon outside quotes, or a capital in a name, shows Npgsql's form.
    [GeneratedRegex(@"^(?>\s*(?<name>[a-z_]+)\s*=\s*('(?<value>(\\.|[^'\\])*)'|(?<value>(\\.|[^\s;'\\])*)))+$")]
    private static partial Regex Pairs();

    [GeneratedRegex(@"^((?<field>(\\.|[^:\\])*):){4}(?<field>(\\.|[^:\\])*)")]
    private static partial Regex PasswordLine();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escaped();

    [GeneratedRegex(@"^(\[(?<host>[^\]]+)\]|(?<host>[^:@\[]*))(:(?<port>[0-9]*))?$")]
    private static partial Regex Server();
}
