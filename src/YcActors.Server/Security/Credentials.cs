using System.Buffers.Text;
using System.Text;

namespace YcActors.Server.Security;

internal static class Credentials
{
    /// <summary>The secrets that a request offers, in each of the ways that clients can send one.</summary>
    public static IEnumerable<string> In(HttpRequest request)
    {
        var authorization = request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries);
        if (authorization is [var scheme, var value])
        {
            if (scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase))
                yield return value;

            // A browser remembers Basic credentials, and would add them to another site's request too.
            if (scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) && !OtherSites.Sent(request) && Base64.IsValid(value))
                yield return SecretOfBasic(Encoding.UTF8.GetString(Convert.FromBase64String(value)));
        }

        if (request.Headers["X-API-Key"] is [{ } header])
            yield return header;
        if (request.Query["token"] is [{ } token])
            yield return token;
    }

    // Trackers use the user name for their own id, so only the password counts, unless there is none.
    private static string SecretOfBasic(string pair) => pair.Split(':', 2) is [_, { Length: > 0 } password] ? password : pair.TrimEnd(':');
}
