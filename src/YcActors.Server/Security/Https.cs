using Microsoft.AspNetCore.Server.Kestrel.Core;
using YcActors.Server.Settings;

namespace YcActors.Server.Security;

internal static class Https
{
    public static readonly Setting<string> Certificate = new("https-certificate", "The PEM certificate for https addresses, followed by any intermediate ones.", null, path => path);

    public static readonly Setting<string> Key = new("https-key", "That certificate's PEM key.", null, path => path);

    /// <summary>Reads the files now, so that a fault in them stops the start.</summary>
    public static Action<KestrelServerOptions> For(SettingValues values, IEnumerable<Uri> urls)
    {
        if (urls.All(url => url.Scheme != Uri.UriSchemeHttps))
            return _ => { };

        var chain = Certificates.Read(values.Get(Certificate));
        var certificate = Certificates.WithKey(values.Get(Certificate), values.Get(Key));
        return kestrel => kestrel.ConfigureHttpsDefaults(https => (https.ServerCertificate, https.ServerCertificateChain) = (certificate, chain));
    }
}
