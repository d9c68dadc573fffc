global using System.Text.RegularExpressions;
global using Erm.Certificates;
global using Rationals;
global using static Erm.Certificates.ExactText;
global using static Erm.Certificates.Printable;
global using static Erm.Certificates.RefusalException;
global using static Erm.CurveInput.WrittenNumber;
