using System.Net;

namespace YcActors.Server.Security;

internal static class Loopback
{
    /// <summary>Whether a host can only mean this machine. No name is looked up, as its owner could point it anywhere.</summary>
    public static bool Is(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && !address.IsIPv4MappedToIPv6 && IPAddress.IsLoopback(address));
}
