import './style.css';

export const metadata = {
  metadataBase: 'https://example.com',
  icons: 'data:,',
  openGraph: { images: '/texture?size=16&seed=share' },
};

export default function Layout({ children }) {
  return (
    <html lang="en">
      <head>
        <link rel="stylesheet" href="/public.css" />
      </head>
      <body>{children}</body>
    </html>
  );
}
