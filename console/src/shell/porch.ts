// The join screen still imports the layout by its former name. This file goes when that import does.
export { LoginLayout as Porch } from './login-layout';
