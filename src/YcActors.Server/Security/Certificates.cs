using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using YcActors.Formats;

namespace YcActors.Server.Security;

/// <summary>Reads PEM files, as openssl and certificate managers write them.</summary>
internal static class Certificates
{
    /// <summary>Every certificate in the file, in its order.</summary>
    public static X509Certificate2Collection Read(string path) => Reading(path, () =>
    {
        var certificates = new X509Certificate2Collection();
        certificates.ImportFromPem(InputFile.ReadText(path));
        return certificates.Count > 0 ? certificates : throw new BadInputException($"{path} holds no certificate. It must be PEM, with a BEGIN CERTIFICATE line.");
    });

    public static X509Certificate2 WithKey(string path, string keyPath) => Reading($"{path} with the key {keyPath}", () =>
    {
        using var pair = X509Certificate2.CreateFromPem(InputFile.ReadText(path), InputFile.ReadText(keyPath));
        if (pair.NotAfter < DateTime.Now)
            throw new BadInputException($"{path} expired on {pair.NotAfter:yyyy-MM-dd}. Make a new one.");

        // Windows cannot use a key that was read from PEM until it has been through PKCS #12.
        return X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null);
    });

    private static T Reading<T>(string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception cause) when (cause is CryptographicException or ArgumentException)
        {
            throw new BadInputException($"{what} cannot be used: {cause.Message}");
        }
    }
}
